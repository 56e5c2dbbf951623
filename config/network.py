"""How other devices reach this machine."""

import io
import socket
from ipaddress import ip_address


def names(host: str, address: str) -> list[str]:
    """What may follow `http://` for a server that listens on `address`, the likeliest first."""
    if not ip_address(address).is_unspecified:
        return [f"[{host}]" if ":" in host else host]
    machine = socket.gethostname().lower()
    return [*own_addresses(), machine, f"{machine.removesuffix('.local')}.local"]


def own_addresses() -> list[str]:
    """Home and club networks come before those of containers and VPNs."""
    import ifaddr

    found = {each.ip for adapter in ifaddr.get_adapters() for each in adapter.ips if isinstance(each.ip, str)}
    usable = [ip for ip in found if not ip_address(ip).is_link_local]
    return sorted(usable, key=lambda ip: (ip_address(ip).is_loopback, not ip.startswith("192.168."), ip))


def qr_code(url: str, encoding: str) -> str:
    import segno

    out = io.StringIO()
    segno.make(url, micro=False).terminal(out, compact=encoding.lower().startswith("utf"), border=2)
    return out.getvalue()
