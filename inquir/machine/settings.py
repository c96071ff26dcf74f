"""Values that a user gives to keys of every node and every link, as with `--set`."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from inquir.errors import MachineError, suggestion
from inquir.machine.description import FLAGS, LINK_KEYS, NODE_KEYS, checked_number, checked_word
from inquir.machine.model import Machine

NODE_SIZE, LINK_SIZE = "num_of_qubits", "capacity"
"""These may move ports or need another chip, so `MachineChoice` applies them."""
_LISTS_OF_SITES = {
    "coupling": "give every node a chip with --node",
    "site_keys": "set those keys for the whole node",
    "sites": "lay the ports out with --node or --ports",
}
SETTABLE_KEYS = tuple(
    key for key in dict.fromkeys((*NODE_KEYS, LINK_SIZE, *LINK_KEYS)) if key not in _LISTS_OF_SITES
)


class Settings(Mapping[str, Any]):
    """Checked values by key. Unlike a dictionary it cannot change, and so it can be hashed."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        require_keys(given)
        self._values = {key: _checked(key, value) for key, value in given.items()}

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)


def require_keys(given: object) -> None:
    if not isinstance(given, Mapping):
        raise MachineError(f"'set' maps machine keys to values, and is no {type(given).__name__}")
    for key in given:
        _require_key(key)


def _require_key(key: str) -> None:
    if key in _LISTS_OF_SITES:
        advice = f"{_LISTS_OF_SITES[key]}, or write a JSON file"
        raise MachineError(f"cannot set '{key}', which is a list of sites; {advice}")
    if key not in SETTABLE_KEYS:
        hint = suggestion(str(key), SETTABLE_KEYS) or f"; the keys are {', '.join(SETTABLE_KEYS)}"
        raise MachineError(f"unknown machine key {key!r}{hint}")


def _checked(key: str, value: object) -> Any:
    try:
        if key == "gates":  # as text, it can stand in a flag and in a sweep's table
            return "+".join(checked_word(key, value.split("+") if type(value) is str else value))
        if key == "repeater" and value is True:
            raise MachineError("no node could then hold a qubit; mark repeaters in a JSON file")
        if key == "directed" and value is True:
            raise MachineError("the directions are those of the couplings in a JSON file")
        return checked_word(key, value) if key in FLAGS else checked_number(key, value)
    except MachineError as error:
        raise MachineError(f"cannot set '{key}': {error.message}") from None


def with_settings(machine: Machine, settings: Mapping[str, Any]) -> Machine:
    """Sets all keys but the sizes. A key that both nodes and links have is set on both."""
    of_node = {key: settings[key] for key in settings if key in NODE_KEYS and key != NODE_SIZE}
    of_link = {key: settings[key] for key in settings if key in LINK_KEYS}
    if "gates" in of_node:
        of_node["gates"] = tuple(of_node["gates"].split("+"))
    nodes = (node.with_keys(of_node) for node in machine.nodes)
    return Machine(tuple(nodes), tuple(replace(link, **of_link) for link in machine.links))


def parse_lists(texts: Iterable[str]) -> dict[str, list[Any]]:
    """Such as `latency=0,50,fidelity=0.9`: an item without `=` goes on with the key before it."""
    lists: dict[str, list[Any]] = {}
    for text in texts:
        values = None
        for item in text.split(","):
            key, sign, word = (part.strip() for part in item.rpartition("="))
            if key:
                _require_key(key)
                if key in lists:
                    raise MachineError(f"the machine key '{key}' is set twice")
                values = lists[key] = []
            if values is None or not word or (sign and not key):
                form = "KEY=VALUE, with commas between several"
                raise MachineError(f"--set takes {form}, not {text!r}")
            values.append(_value_of(word))
    return lists


def parse_settings(text: str | None) -> dict[str, Any]:
    """Such as `latency=50,fidelity=0.9`."""
    lists = parse_lists(() if text is None else (text,))
    for key, values in lists.items():
        if len(values) > 1:
            given = f"the machine key '{key}' is given {len(values)} values"
            raise MachineError(f"{given}, but only a sweep takes a list")
    return {key: value for key, (value,) in lists.items()}


def _value_of(word: str) -> Any:
    """Anything but a number or a truth value stays text, for the key's rule to refuse."""
    for convert in (int, float):
        with suppress(ValueError):
            return convert(word)
    return {"true": True, "false": False}.get(word.lower(), word)
