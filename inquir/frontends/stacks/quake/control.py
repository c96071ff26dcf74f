"""The loops, calls and closures of CUDA-Q's `cc` dialect."""

from collections.abc import Callable
from functools import partial

from xdsl.ir import Operation

from inquir.errors import InputError
from inquir.frontends.stacks import standard
from inquir.frontends.stacks.evaluator import Evaluator, Handler, Values
from inquir.frontends.stacks.fields import field, has, symbol_name
from inquir.frontends.stacks.jumps import Path, exits, merged, repeated, tested
from inquir.frontends.stacks.quake.memory import RUNTIME

Closure = Callable[[Values], Values]
_NOT_HERE = (
    "the kernel that is called here is not in the text; give inquir.load the calling kernel "
    "itself, or put the other in with merge_kernel and cudaq.synthesize"
)


def _loop(run: Evaluator, op: Operation, values: Values) -> Values:
    """Its regions are the test, the body, the step, and the `else` of a loop with no `break`."""
    test, body, step, otherwise = op.regions
    tests_last = str(field(op, "post_condition")) == "true"

    def checked(path: Path, left: list[Path]) -> Path | None:
        ended: list[Path] = []
        going = tested(run, test, path, ended)
        for guard, carried, _ in ended:
            with run.only_if(guard):
                left.append(
                    Path(guard, run.region(otherwise, carried) if otherwise.blocks else carried)
                )
        return going

    def turn(path: Path, left: list[Path]) -> Path | None:
        if (going := path if tests_last else checked(path, left)) is None:
            return None
        ways = exits(run, body, going.values, going.guard)
        left += (way for way in ways if way.terminator == "cc.break")
        if not (stay := [way for way in ways if way.terminator != "cc.break"]):
            return None
        going = merged(run, stay)
        if step.blocks:
            with run.only_if(going.guard):
                going = Path(going.guard, run.region(step, going.values))
        return checked(going, left) if tests_last else going

    return repeated(run, values, turn)


def _call(run: Evaluator, op: Operation, values: Values) -> Values:
    callee = str(field(op, "callee"))
    if "__nvqpp__mlirgen__" in callee and callee.strip('@"') not in map(symbol_name, run.functions):
        raise InputError(_NOT_HERE)
    return RUNTIME.get(callee, standard.call)(run, op, values)


def _closure(run: Evaluator, op: Operation, values: Values) -> Values:
    return [partial(run.in_scope, run.scope.copy(), op.regions[0])]


def closure_of(run: Evaluator, op: Operation, given: Values) -> Closure:
    """What the operation calls: the function that it names, or else the value given."""
    if has(op, "callee"):
        return partial(run.call, run.callee(op))
    if not callable(given[0]):
        raise InputError(_NOT_HERE)
    closure: Closure = given[0]
    return closure


CONTROL: dict[str, Handler] = {
    "cc.if": standard.branch,
    "cc.scope": lambda run, op, values: run.region(op.regions[0]),
    "cc.loop": _loop,
    "func.call": _call,
    "cc.noinline_call": _call,
    "cc.create_lambda": _closure,
    "cc.call_callable": lambda run, op, v: closure_of(run, op, v[:1])(v[1:]),
}
