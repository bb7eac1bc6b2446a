"""Joints from a few numbers, and seeded random ones."""

import math
from dataclasses import replace

from analytic import Bolt, InputError, Joint, Layer, Material, Nut, Tapped
from analytic.materials import material
from analytic.members.registry import member_model

STEEL, ALUMINIUM = material("steel"), material("aluminium")


def joint_of(*layers, kind="DSV", d=10, d_w=15, d_h=11, D_A=100, tapped=None, **bolt):
    """Each layer is a thickness of steel, (thickness, material) or a `Layer`."""
    layers = [layer if isinstance(layer, tuple | Layer) else (layer, STEEL) for layer in layers]
    layers = [layer if isinstance(layer, Layer) else Layer(*layer, D_A, d_h) for layer in layers]
    bolt = {"head_height": 0.65 * d, "material": STEEL} | bolt
    fastener = Bolt(diameter=d, pitch=0.15 * d, bearing_diameter=d_w, shank_length=0, **bolt)
    if kind == "DSV":
        return Joint(kind, D_A, d_h, fastener, layers, Nut(0.85 * d))
    tapped = tapped or Tapped(d, 2 * d, max(D_A, 6 * d), STEEL)
    return Joint(kind, D_A, d_h, fastener, layers, tapped=tapped)


def predict(name, joint):
    return member_model(name).predict(joint)


def stiffness(name, joint):
    return predict(name, joint).stiffness


def log_uniform(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def ordinary_joint(random, count=None, size=1.0, modulus=1.0):
    """The same state of `random` gives the same joint, at any `size` and `modulus`."""

    def metal():
        return Material(modulus * random.uniform(45e3, 210e3), random.uniform(0.22, 0.36))

    d = 10 * size
    d_w, d_h = d * random.uniform(1.3, 1.75), d * random.uniform(1, 1.15)
    D_A = d_w * log_uniform(random, 0.96, 8)
    layers = [
        Layer(d * log_uniform(random, 0.3, 4), metal(), D_A * random.choice((1, 1, 1.3)), d_h)
        for _ in range(count or random.randint(1, 5))
    ]
    return joint_of(
        *layers,
        kind=random.choice(("DSV", "ESV")),
        d=d,
        d_w=d_w,
        d_h=d_h,
        D_A=D_A,
        tapped=Tapped(d, 2 * d, max(D_A, 6 * d), metal()),
        material=replace(STEEL, E=modulus * STEEL.E),
    )


def extreme_joint(random):
    """A valid joint anywhere up to the limits of the joint file."""

    def any_material():
        return Material(log_uniform(random, 1e-3, 1.5e6), random.uniform(-0.999, 0.499))

    while True:
        d = log_uniform(random, 1e-3, 1e4)
        d_w = d * (1 + log_uniform(random, 1e-9, 150))

        def ring(d=d, d_w=d_w):
            hole = d + (d_w - d) * random.choice((0, random.random(), 1 - 1e-6))
            return hole + d * log_uniform(random, 1e-12, 200), hole

        D_A, d_h = ring()
        try:
            return joint_of(
                *[
                    Layer(
                        d * log_uniform(random, 1e-3, 100),
                        any_material(),
                        *random.choice(((D_A, d_h), ring())),
                    )
                    for _ in range(random.choice((1, 1, 2, 2, 3, 6)))
                ],
                kind=random.choice(("DSV", "ESV")),
                d=d,
                d_w=d_w,
                d_h=d_h,
                D_A=D_A,
                tapped=Tapped(d / 2, d, ring()[0], any_material()),
                head_height=d * log_uniform(random, 1e-3, 200),
                width_across_flats=random.choice((None, d * (1 + log_uniform(random, 1e-3, 3)))),
                material=any_material(),
            )
        except InputError:
            continue
