"""The opening of every application. It is copied as text, and never imported here."""

import inspect
import json
import math
from collections import defaultdict, deque
from typing import Any

from netqasm.sdk import EPRSocket, Qubit
from netqasm.sdk.external import NetQASMConnection, Socket

END = "end"
CORRECTIONS = {"PHI_PLUS": "", "PSI_PLUS": "X", "PHI_MINUS": "Z", "PSI_MINUS": "XZ"}


class Node:
    """InQuIR's operations on one node. Pairs come from `links`, and messages from `peers`."""

    def __init__(
        self, number: int, qubits: int, links: list[int], peers: list[int], app_config: Any
    ) -> None:
        name, logs = f"node{number}", getattr(app_config, "log_config", None)
        self.number = number
        self.sockets = {peer: Socket(name, f"node{peer}", log_config=logs) for peer in peers}
        # Each socket needs an id of its own on its node, and takes the number of its peer.
        self.links = {peer: EPRSocket(f"node{peer}", peer, number) for peer in links}
        self.mail: dict[tuple[int, str], deque[int]] = defaultdict(deque)
        self.connection = NetQASMConnection(
            name, log_config=logs, epr_sockets=list(self.links.values()), max_qubits=qubits
        )

    def init(self) -> Any:
        return Qubit(self.connection)

    def pair(self, peer: int) -> Any:
        if self.number < peer:
            (half,) = self.links[peer].create_keep()
            self.connection.flush()
            return half
        # The SDK's own correction of the Bell state goes to qubit 0, wherever the half is.
        (half,), (made,) = self.links[peer].recv_keep_with_info(expect_phi_plus=False)
        self.connection.flush()
        for pauli in CORRECTIONS[made.bell_state.name]:
            getattr(half, pauli)()
        return half

    def measure(self, *qubits: Any) -> int:
        """The parity of the qubits, which stay allocated."""
        *others, last = qubits
        for qubit in others:
            qubit.cnot(last)
        outcome = last.measure(inplace=True)
        for qubit in others:
            qubit.cnot(last)
        self.connection.flush()
        return int(outcome)

    def free(self, qubit: Any) -> None:
        qubit.free()
        qubit.active = False

    def send(self, peer: int, label: str, bit: int) -> None:
        if peer == self.number:
            self.mail[peer, label].append(bit)
        else:
            self.sockets[peer].send(json.dumps([label, bit]))

    def recv(self, peer: int, label: str) -> int:
        """A socket has no labels, so messages that come early wait in the mailbox."""
        self.connection.flush()
        while not self.mail[peer, label]:
            if (message := self.sockets[peer].recv()) == END:
                raise RuntimeError(f"node{peer} has ended without sending {label!r}")
            other, bit = json.loads(message)
            self.mail[peer, other].append(bit)
        return self.mail[peer, label].popleft()

    def finish(self) -> None:
        """Waits for the peers, since a closed socket refuses what they may still send."""
        self.connection.flush()
        for socket in self.sockets.values():
            socket.send(END)
        for socket in self.sockets.values():
            while socket.recv() != END:
                pass


def values(keywords: dict[str, str], inputs: dict[str, Any]) -> dict[str, float]:
    """The free parameters that this node uses, each given by its own name or by its keyword."""
    found = {name: inputs.get(name, inputs.get(keyword)) for name, keyword in keywords.items()}
    for name, value in found.items():
        if value is None or not math.isfinite(float(value)):
            raise ValueError(f"the parameter {name!r} needs a finite value")
    return {name: float(value) for name, value in found.items() if value is not None}


def show_keywords(main: Any, keywords: dict[str, str]) -> None:
    """`netqasm init` writes a file of inputs from the signature of `main`."""
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    names = ("app_config", *keywords.values())
    shown = [inspect.Parameter(name, kind, default=None) for name in names]
    main.__signature__ = inspect.Signature(shown)


def rotate(about: Any, angle: float) -> None:
    """Rotates by an angle, to within 2e-7. An instruction turns by n pi / 2^d, with n a byte."""
    units = round(math.remainder(angle, math.tau) / math.pi * 2**23) % 2**24
    for d in (7, 15, 23):
        if n := units >> (23 - d) & 255:
            zeros = (n & -n).bit_length() - 1
            about(n=n >> zeros, d=d - zeros)
