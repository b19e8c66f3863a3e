"""Cases and hand formulas that the tests of the codes share. Hand values are in N and mm."""

from math import pi, sqrt

import traglast

EUROCODE = {"code": "EN 1993-1-1:2005"}
AISC = {"code": "AISC 360-22"}
E, G = 210e3, 81e3
KIP, INCH = 4.4482216152605, 0.0254
KIP_FT = KIP * 12 * INCH
HELD_ALL_ALONG = [{"lateral": "fixed", "twist": "fixed"}]


def forks(*places):
    return [{"at": at, "type": "fork"} for at in places]


def uniform(value, height="shear_centre", **more):
    return {"type": "distributed", "value": value, "height": height, **more}


def point(at, value, height="shear_centre", **more):
    return {"type": "point", "at": at, "value": value, "height": height, **more}


def moments(left, right):
    return {"type": "end_moments", "left": left, "right": right}


def compression(value, **more):
    return {"type": "compression", "value": value, **more}


def beam(length, section, *loads, **more):
    case = {"kind": "beam", "length": length, "section": section, "material": "S355", "loads": list(loads)}
    return case | {"supports": forks(0, length), "design": EUROCODE} | more


def solve(*arguments, **more):
    return traglast.solve(beam(*arguments, **more))


def check(result, id):
    (found,) = [check for check in result.checks if check.id == id]
    return found


def step(result, id, symbol):
    return [step for step in check(result, id).steps if step.symbol == symbol][-1].value


def unchecked(result):
    return {check.id: check.reason for check in result.checks if check.status == "unchecked"}


class Plates:
    """A welded I with its thin-walled constants, which the case gives so that the hand values use the same."""

    def __init__(self, h, b, tw, tf):
        self.h, self.b, self.tw, self.tf, self.hw = h, b, tw, tf, h - 2 * tf
        self.A = 2 * b * tf + self.hw * tw
        self.Iy = (b * h**3 - (b - tw) * self.hw**3) / 12
        self.Iz = (2 * tf * b**3 + self.hw * tw**3) / 12
        self.It = (2 * b * tf**3 + self.hw * tw**3) / 3
        self.Iw = self.Iz * (h - tf) ** 2 / 4
        self.Wel, self.Wpl = 2 * self.Iy / h, b * tf * (h - tf) + tw * self.hw**2 / 4
        self.spec = {"shape": "i", "h": h, "b": b, "tw": tw, "tf": tf, "It": self.It / 1e4, "Iw": self.Iw / 1e6}

    def M_cr(self, L):
        """Under uniform moment between forks."""
        return pi / L * sqrt(E * self.Iz * (G * self.It + pi**2 * E * self.Iw / L**2))


def chi(slenderness, alpha, plateau=0.2, beta=1.0):
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + beta * slenderness**2)
    return min(1, 1 / (phi + sqrt(phi**2 - beta * slenderness**2)))
