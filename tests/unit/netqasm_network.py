"""Runs a folder of applications on NetQASM's own SDK and executor, a thread for each node.

The qubits of all nodes are one state vector, and nothing touches a network. A pair is made when
both ends have asked, in a Bell state chosen at random.
"""

import os
import runpy
import threading
import time
import traceback
from collections import defaultdict
from queue import Queue
from random import Random
from unittest.mock import patch

import numpy as np
from netqasm.backend.executor import Executor
from netqasm.backend.messages import deserialize_host_msg
from netqasm.backend.network_stack import BaseNetworkStack
from netqasm.backend.qnodeos import QNodeController
from netqasm.lang.instr.flavour import VanillaFlavour
from netqasm.qlink_compat import BellState, LinkLayerOKTypeK
from netqasm.runtime.env import load_app_files, load_roles_config
from netqasm.runtime.interface.config import network_cfg_from_file
from netqasm.sdk.classical_communication.thread_socket import socket_hub
from netqasm.sdk.connection import BaseNetQASMConnection
from netqasm.sdk.network import NetworkInfo
from netqasm.sdk.shared_memory import SharedMemoryManager

with patch.dict(os.environ, NETQASM_SIMULATOR="debug"):
    from netqasm.sdk import external

PATIENCE = 30
BELL_STATES = {
    BellState.PHI_PLUS: [[1, 0], [0, 1]],
    BellState.PHI_MINUS: [[1, 0], [0, -1]],
    BellState.PSI_PLUS: [[0, 1], [1, 0]],
    BellState.PSI_MINUS: [[0, 1], [-1, 0]],
}


class State:
    """Qubits that are in a basis state take no room in the vector."""

    def __init__(self, random):
        self.random, self.lock = random, threading.RLock()
        self.vector, self.axes, self.settled = np.ones((), complex), [], {}

    def add(self, qubits, amplitudes):
        with self.lock:
            self.vector = np.multiply.outer(self.vector, amplitudes)
            self.axes += qubits

    def apply(self, matrix, *qubits):
        with self.lock:
            for qubit in set(qubits) & set(self.settled):
                self.add([qubit], np.eye(2)[self.settled.pop(qubit)])
            at, count = [self.axes.index(qubit) for qubit in qubits], len(qubits)
            gate = np.reshape(matrix, (2,) * 2 * count)
            moved = np.tensordot(gate, self.vector, (range(count, 2 * count), at))
            self.vector = np.moveaxis(moved, range(count), at)

    def measure(self, qubit):
        with self.lock:
            if qubit not in self.settled:
                halves = np.moveaxis(self.vector, self.axes.index(qubit), 0)
                bit = int(self.random.random() < np.linalg.norm(halves[1]) ** 2)
                self.vector, self.settled[qubit] = halves[bit] / np.linalg.norm(halves[bit]), bit
                self.axes.remove(qubit)
            return self.settled[qubit]


class Names(NetworkInfo):
    _get_node_id = staticmethod(lambda node_name: int(node_name.removeprefix("node")))
    _get_node_name = staticmethod(lambda node_id: f"node{node_id}")
    get_node_id_for_app = staticmethod(lambda app_name: Names._get_node_id(app_name))
    get_node_name_for_app = staticmethod(lambda app_name: app_name)


class Stack(BaseNetworkStack):
    put = lambda self, *args, **named: None  # noqa: E731

    def __init__(self, sockets):
        self.sockets = sockets

    def setup_epr_socket(self, epr_socket_id, remote_node_id, remote_epr_socket_id, timeout=1):
        """As in SquidASM, a node finds a socket by its id alone."""
        assert epr_socket_id not in self.sockets
        self.sockets[epr_socket_id] = remote_node_id, remote_epr_socket_id

    def get_purpose_id(self, remote_node_id, epr_socket_id):
        return epr_socket_id


class Processor(Executor):
    node_id = property(lambda self: Names._get_node_id(self.name))

    def __init__(self, name, network, **options):
        super().__init__(name, **options)
        self.network, self.state = network, network.state
        self.network_stack = Stack(network.sockets[self.node_id])

    def qubit(self, subroutine_id, address):
        return self.name, self._get_position_in_unit_module(
            self._get_app_id(subroutine_id), address
        )

    def _do_single_qubit_instr(self, instr, subroutine_id, address):
        if instr.mnemonic == "init":
            self.state.settled[self.qubit(subroutine_id, address)] = 0
        else:
            self.state.apply(instr.to_matrix(), self.qubit(subroutine_id, address))

    def _do_single_qubit_rotation(self, instr, subroutine_id, address, angle):
        self.state.apply(instr.to_matrix(), self.qubit(subroutine_id, address))

    def _do_two_qubit_instr(self, instr, subroutine_id, *addresses):
        self.state.apply(instr.to_matrix(), *(self.qubit(subroutine_id, a) for a in addresses))

    def _do_meas(self, subroutine_id, q_address):
        return self.state.measure(self.qubit(subroutine_id, q_address))

    def _clear_phys_qubit_in_memory(self, physical_address):
        self.state.measure((self.name, physical_address))
        del self.state.settled[self.name, physical_address]

    def _do_wait(self):
        creating = [key for key, asked in self._epr_create_requests.items() if asked]
        ((peer, own),) = creating or [k for k, asked in self._epr_recv_requests.items() if asked]
        assert {self.name, f"node{peer}"} in self.network.links
        address, post = self._get_unused_physical_qubit(), self.network.post
        if creating:
            far = post[peer, self.node_id, "half"].get(timeout=PATIENCE)
            bell = self.state.random.choice(list(BELL_STATES))
            self.state.add([(self.name, address), far], np.array(BELL_STATES[bell]) / 2**0.5)
            post[self.node_id, peer, "made"].put(bell)
        else:
            post[self.node_id, peer, "half"].put((self.name, address))
            bell = post[peer, self.node_id, "made"].get(timeout=PATIENCE)
        fields = {"logical_qubit_id": address, "remote_node_id": peer, "bell_state": bell}
        fields |= {"purpose_id": own, "directionality_flag": int(not creating)}
        _, theirs = self.network.sockets[self.node_id][own]
        assert self.network.sockets[peer][theirs] == (self.node_id, own)
        self._handle_epr_response(LinkLayerOKTypeK(**fields))


class Controller(QNodeController):
    _get_executor_class = classmethod(lambda cls, flavour=None: Processor)
    stop = _mark_message_finished = lambda self, **named: None


class Network:
    def __init__(self, folder, seed=0):
        config = network_cfg_from_file(str(folder / "network.yaml"))
        self.sizes = {node.name: len(node.qubits) for node in config.nodes}
        self.links = [{link.node_name1, link.node_name2} for link in config.links]
        self.random, roles = Random(seed), load_roles_config(folder / "roles.yaml")
        network = self

        class Connection(BaseNetQASMConnection):
            def __init__(self, name, **options):
                assert options["max_qubits"] <= network.sizes[roles[name]]
                self.controller = Controller(name, flavour=VanillaFlavour(), network=network)
                super().__init__(name, **options)

            def _get_network_info(self):
                return Names

            def _commit_serialized_message(self, raw_msg, block=True, callback=None):
                list(self.controller.handle_netqasm_message(0, deserialize_host_msg(raw_msg)))

        with patch.object(external, "NetQASMConnection", Connection):
            files = load_app_files(folder).values()
            self.apps = [runpy.run_path(str(folder / file)) for file in files]

    def shot(self, /, **inputs):
        """All the bits that the nodes return."""
        self.state, bits, errors = State(self.random), {}, []
        keys = [(a, b) for a in range(len(self.sizes)) for b in range(len(self.sizes))]
        self.post = {(*key, kind): Queue() for key in keys for kind in ("half", "made")}
        self.sockets = [{} for _ in self.sizes]
        socket_hub.reset_socket_hub()
        SharedMemoryManager.reset_memories()

        def run(app):
            try:
                bits.update(app["main"](**inputs))
            except Exception as error:
                errors.append(traceback.format_exception(error))

        threads = [threading.Thread(target=run, args=[app], daemon=True) for app in self.apps]
        with patch.object(socket_hub, "sleep", lambda seconds: time.sleep(seconds / 100)):
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join(PATIENCE)
                assert not errors and not thread.is_alive(), errors
        return bits

    def counts(self, shots, *registers):
        """Keyed as Qiskit keys them; a register is a name and a size."""
        found = defaultdict(int)
        for bits in (self.shot() for _ in range(shots)):
            words = ("".join(str(bits.get(f"{r}[{n}]", 0)) for n in range(s)) for r, s in registers)
            found[" ".join(words)[::-1]] += 1
        return found
