"""Whether a run or an export has the machine's faults."""

from inquir.errors import require_choice, warn
from inquir.machine.model import Machine
from inquir.planning.options import ISSUE_POLICIES


def chosen_noise(machine: Machine, noisy: bool | None, issue: str) -> str | None:
    """The issue policy that times the faults, or None for no faults.

    It warns of errors that are left out, unless the caller has said that they should be.
    """
    require_choice("issue policy", issue, ISSUE_POLICIES)
    if machine.has_errors and noisy is None:
        warn("the machine's errors are left out; add --noisy, or noisy=True, to have them")
    elif noisy and not machine.has_errors:
        warn("the machine has no errors, so there is no noise; give it some (--set, --hardware)")
    return issue if noisy else None
