"""Calls a webhook's address, unless it leads into a network that the administrator has not allowed."""

import contextlib
import http.client
import ipaddress
import socket
import ssl
import threading
from urllib.parse import SplitResult, urlsplit, urlunsplit

from django.conf import settings

TIMEOUT_SECONDS = 10
_PORTS = {"http": 80, "https": 443}
_NAT64 = ipaddress.ip_network("64:ff9b::/96")

Address = ipaddress.IPv4Address | ipaddress.IPv6Address


class Refused(Exception):
    """The message says why the address is not called."""


def resolve(host: str, port: int) -> list[str]:
    return [str(found[4][0]) for found in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)]


def vetted(url: str) -> tuple[SplitResult, list[tuple[str, int]]]:
    """The parts of the URL and the socket addresses of its host, all of which are permitted."""
    try:
        parts = urlsplit(url)
        port = parts.port or _PORTS.get(parts.scheme, 0)
    except ValueError as error:
        raise Refused(f"This is not a URL: {error}.") from None
    if parts.scheme not in _PORTS or not parts.hostname or not (url.isascii() and url.isprintable()) or " " in url:
        raise Refused("The URL must start with http:// or https://, name a host, and hold only ASCII without spaces.")
    if "@" in parts.netloc:
        raise Refused("The URL may hold no user name or password; the signature proves who calls.")
    try:
        found = resolve(parts.hostname, port)
    except (OSError, UnicodeError):
        raise Refused(f"The host {parts.hostname} is not known.") from None
    if not all(_permitted(ipaddress.ip_address(address)) for address in found):
        raise Refused(
            f"{parts.hostname} is in a private or link-local network. "
            "An administrator can allow it in TRAGLAST_WEBHOOK_NETWORKS."
        )
    return parts, [(address, port) for address in found]


def _permitted(address: Address) -> bool:
    if isinstance(address, ipaddress.IPv6Address):
        translated = ipaddress.IPv4Address(int(address) & 0xFFFFFFFF) if address in _NAT64 else None
        address = address.ipv4_mapped or address.sixtofour or translated or address
    if any(address in ipaddress.ip_network(network, strict=False) for network in settings.WEBHOOK_NETWORKS):
        return True
    special = address.is_multicast or address.is_reserved or getattr(address, "is_site_local", False)
    return address.is_global and not special


def post(url: str, body: bytes, headers: dict[str, str]) -> int:
    """The status of the answer. It connects to the very address it vetted, and follows no redirect."""
    parts, addresses = vetted(url)
    call = http.client.HTTPConnection(*addresses[0])
    with contextlib.closing(call), _connected(addresses) as plain, plain.dup() as handle:
        # A socket's timeout starts afresh with every byte, so a timer bounds the call as a whole.
        timer = threading.Timer(TIMEOUT_SECONDS, _hang_up, [handle])
        timer.start()
        try:
            context = ssl.create_default_context() if parts.scheme == "https" else None
            call.sock = context.wrap_socket(plain, server_hostname=parts.hostname) if context else plain
            target = urlunsplit(("", "", parts.path or "/", parts.query, ""))
            call.request("POST", target, body, headers | {"Host": parts.netloc})
            return call.getresponse().status
        finally:
            timer.cancel()


def _connected(addresses: list[tuple[str, int]]) -> socket.socket:
    for address in addresses[:-1][:2]:
        with contextlib.suppress(OSError):
            return socket.create_connection(address, TIMEOUT_SECONDS)
    return socket.create_connection(addresses[-1], TIMEOUT_SECONDS)


def _hang_up(handle: socket.socket) -> None:
    with contextlib.suppress(OSError):
        handle.shutdown(socket.SHUT_RDWR)
