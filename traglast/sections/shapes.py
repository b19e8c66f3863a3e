"""Section constants from dimensions, in m."""

from math import pi

from traglast.sections.section import Section

STEEL_DENSITY = 7850.0


def rectangle(h: float, b: float) -> Section:
    long, thin = max(h, b), min(h, b)
    It = long * thin**3 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12))
    return Section(
        shape="rectangle", fabrication="solid", h=h, b=b, A=b * h, Iy=b * h**3 / 12, Iz=h * b**3 / 12, It=It, Iw=0.0,
        Wel_y=b * h**2 / 6, Wel_z=h * b**2 / 6, Wpl_y=b * h**2 / 4, Wpl_z=h * b**2 / 4, Av_z=b * h,
        z_top=h / 2, z_bottom=h / 2, omega=0.0, mass=STEEL_DENSITY * b * h,
    )  # fmt: skip


def i_section(h: float, b: float, tw: float, tf: float, r: float, b_bottom: float, tf_bottom: float) -> Section:
    """Three plates and four root fillets; without a radius it is welded."""
    hw, hs = h - tf - tf_bottom, h - (tf + tf_bottom) / 2
    fillets, arm = 2 * (1 - pi / 4) * r**2, 0.2234 * r
    # Area, height of its centre above the underside, and its own Iy and Iz.
    parts = [
        (b * tf, h - tf / 2, b * tf**3 / 12, tf * b**3 / 12),
        (b_bottom * tf_bottom, tf_bottom / 2, b_bottom * tf_bottom**3 / 12, tf_bottom * b_bottom**3 / 12),
        (tw * hw, tf_bottom + hw / 2, tw * hw**3 / 12, hw * tw**3 / 12),
        *((fillets, z, 0.015 * r**4, fillets * (tw / 2 + arm) ** 2) for z in (h - tf - arm, tf_bottom + arm)),
    ]
    A = sum(part[0] for part in parts)
    zc = sum(area * z for area, z, _, _ in parts) / A
    Iy, Iz = sum(own + area * (z - zc) ** 2 for area, z, own, _ in parts), sum(part[3] for part in parts)
    top, bottom = parts[0][3], parts[1][3]
    equal = (b, tf) == (b_bottom, tf_bottom)
    zs = 0.0 if equal else tf_bottom / 2 + hs * top / (top + bottom) - zc
    wagner = sum((z - zc) * (iz + 3 * iy + area * (z - zc) ** 2) for area, z, iy, iz in parts)
    It = (b * tf**3 + b_bottom * tf_bottom**3 + hw * tw**3) / 3
    if r:
        D = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
        a = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * r * tw / tf**2 - 0.0725 * (tw / tf) ** 2
        It += 2 * a * D**4 - 0.42 * tf**4
    return Section(
        shape="i", fabrication="rolled" if r else "welded", h=h, b=b, tw=tw, tf=tf, r=r, b_bottom=b_bottom,
        tf_bottom=tf_bottom, A=A, Iy=Iy, Iz=Iz, It=It, Iw=top * bottom * hs**2 / (top + bottom),
        Wel_y=Iy / max(zc, h - zc), Wel_z=2 * Iz / max(b, b_bottom),
        Wpl_y=b * tf * hs + tw * hw**2 / 4 + fillets * (hw - 2 * arm) if equal else None,
        Av_z=A - 2 * b * tf + (tw + 2 * r) * tf if r else hw * tw, zs=zs, zj=0.0 if equal else zs - wagner / (2 * Iy),
        z_top=h - zc, z_bottom=zc, omega=hs * max(b * bottom, b_bottom * top) / (top + bottom) / 2,
        mass=STEEL_DENSITY * A,
    )  # fmt: skip
