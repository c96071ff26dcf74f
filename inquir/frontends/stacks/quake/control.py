"""The loops, calls and closures of CUDA-Q's `cc` dialect."""

from collections.abc import Callable
from functools import partial

from xdsl.dialects.builtin import FunctionType
from xdsl.ir import Operation

from inquir.errors import InputError
from inquir.frontends.classical.flow import Join, Values
from inquir.frontends.stacks import standard
from inquir.frontends.stacks.fields import field, has, symbol_name
from inquir.frontends.stacks.interpreter import Handler, Interpreter, passed_on
from inquir.frontends.stacks.quake.memory import RUNTIME
from inquir.frontends.stacks.values import truth

Closure = Callable[[Values], Values]
_NOT_HERE = (
    "the kernel that is called here is not in the text; give inquir.load the calling kernel "
    "itself, or put the other in with merge_kernel and cudaq.synthesize"
)


def _loop(run: Interpreter, op: Operation, values: Values) -> Values:
    """Its regions are the test, the body, the step, and the `else` of a loop with no `break`."""
    test, body, step, otherwise = op.regions
    flow, tests_last = run.circuit, str(field(op, "post_condition")) == "true"

    def finished(carried: Values, end: Join) -> None:
        flow.jump(end, run.region(otherwise, carried) if otherwise.blocks else carried)

    def tested(given: Values, end: Join) -> Values:
        condition, *passed = run.region(test, given)
        flow.either(truth(condition, "the condition of a loop") ^ 1, partial(finished, passed, end))
        return passed

    def turn(given: Values, end: Join) -> Values:
        given = run.region(body, given, exits={"cc.break": end})
        given = run.region(step, given) if step.blocks else given
        return tested(given, end) if tests_last else given

    return flow.while_loop(op, standard.no_test if tests_last else tested, turn, values)


def _call(run: Interpreter, op: Operation, values: Values) -> Values:
    callee = str(field(op, "callee"))
    if "__nvqpp__mlirgen__" in callee and callee.strip('@"') not in map(symbol_name, run.functions):
        raise InputError(_NOT_HERE)
    return RUNTIME.get(callee, standard.call)(run, op, values)


def _closure(run: Interpreter, op: Operation, values: Values) -> Values:
    return [partial(run.region, op.regions[0], scope=run.scope.copy())]


def closure_of(run: Interpreter, op: Operation, given: Values) -> Closure:
    """What the operation calls: the function that it names, or else the value given."""
    if has(op, "callee"):
        return partial(run.call, run.callee(op))
    if not callable(given[0]):
        raise InputError(_NOT_HERE)
    closure: Closure = given[0]
    return closure


def _function_of_closure(run: Interpreter, op: Operation, values: Values) -> Values:
    """The function may take the closure itself as a further, first argument."""
    closure, signature = closure_of(run, op, values), op.results[0].type
    assert isinstance(signature, FunctionType)
    skipped = signature.inputs.data[:1] == (op.operands[0].type,)
    return [lambda arguments: closure(arguments[skipped:])]


CONTROL: dict[str, Handler] = {
    "cc.if": standard.branch,
    "cc.scope": lambda run, op, values: run.region(op.regions[0]),
    "cc.loop": _loop,
    "func.call": _call,
    "cc.noinline_call": _call,
    "cc.create_lambda": _closure,
    "func.constant": lambda run, op, values: [partial(run.call, run.callee(op, "value"))],
    "cc.callable_func": _function_of_closure,
    "cc.func_ptr": passed_on,
    "func.call_indirect": lambda run, op, v: closure_of(run, op, v[:1])(v[1:]),
    "cc.call_callable": lambda run, op, v: closure_of(run, op, v[:1])(v[1:]),
}
