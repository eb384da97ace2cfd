"""Keeps an oracle off the network. On PYTHONPATH, it is loaded by every Python that the build starts.

A download fails before any name is looked up. Sphinx and mkdocstrings then go on without that inventory.
"""

import sys

NETWORK_EVENTS = {"socket.getaddrinfo", "socket.gethostbyname", "socket.connect", "socket.sendto"}


def refuse_network(event: str, _arguments: tuple[object, ...]) -> None:
    if event in NETWORK_EVENTS:
        raise OSError("downloads are off for this comparison")


sys.addaudithook(refuse_network)
