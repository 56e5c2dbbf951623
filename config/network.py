"""How other devices reach this machine."""

import io
import socket
from ipaddress import ip_address


def names(host: str, address: str) -> list[str]:
    """What may follow `http://` for a server that listens on `address`, the likeliest first."""
    if not ip_address(address).is_unspecified:
        is_ipv6 = ":" in host
        return [f"[{host}]" if is_ipv6 else host]
    # 0.0.0.0 listens on every network, so any of this machine's addresses and names will do.
    machine = socket.gethostname().lower()
    local_name = machine.removesuffix(".local") + ".local"
    return [*own_addresses(), machine, local_name]


def own_addresses() -> list[str]:
    """This machine's IPv4 addresses, the likeliest first."""
    import ifaddr

    addresses = set()
    for adapter in ifaddr.get_adapters():
        for assigned in adapter.ips:
            address = assigned.ip  # a string for IPv4, and a tuple for IPv6
            if isinstance(address, str) and not ip_address(address).is_link_local:
                addresses.add(address)
    return sorted(addresses, key=_likeliest_first)


def _likeliest_first(address: str) -> tuple[int, str]:
    """Home and club networks come before those of containers and VPNs, and the loopback last."""
    if address.startswith("192.168."):
        return 0, address
    if ip_address(address).is_loopback:
        return 2, address
    return 1, address


def qr_code(url: str, encoding: str) -> str:
    """For a terminal. The compact form is drawn with block characters, which need Unicode."""
    import segno

    has_unicode = encoding.lower().startswith("utf")
    out = io.StringIO()
    segno.make(url, micro=False).terminal(out, compact=has_unicode, border=2)
    return out.getvalue()
