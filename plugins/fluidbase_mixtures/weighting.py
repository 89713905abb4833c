"""Rules for dilute gases. Each takes values and mole fractions along the last axis, and molar masses."""

import math

import numpy as np

from fluidbase.plugin import Array

Pair = tuple[float, float]

_DAVIDSON_EXPONENT = 0.375


def davidson(viscosities: Array, fractions: Array, masses: Array) -> Array:
    """1/η = ΣΣ yi yj Eij^0.375 / √(ηi ηj), with yi ∝ xi √Mi and Eij = 2 √(Mi Mj) / (Mi + Mj)."""
    momenta = fractions * np.sqrt(masses)
    terms = momenta / momenta.sum(axis=-1, keepdims=True) / np.sqrt(viscosities)
    efficiency = 2 * np.sqrt(np.outer(masses, masses)) / np.add.outer(masses, masses)
    mixed: Array = 1 / ((terms @ efficiency**_DAVIDSON_EXPONENT) * terms).sum(axis=-1)
    return mixed


def wilke(viscosities: Array, fractions: Array, masses: Array) -> Array:
    """η = Σ xi ηi / Σ xj φij, with φij = (1 + √(ηi/ηj) (Mj/Mi)^¼)² / √(8 (1 + Mi/Mj))."""
    mixed = np.zeros(viscosities.shape[:-1])
    for i, mass in enumerate(masses):
        own = viscosities[..., i : i + 1]
        phi = (1 + np.sqrt(own / viscosities) * (masses / mass) ** 0.25) ** 2 / np.sqrt(8 + 8 * mass / masses)
        mixed += fractions[..., i] * own[..., 0] / (fractions * phi).sum(axis=-1)
    return mixed


def wilke_of_two(viscosities: Pair, fractions: Pair, masses: Pair) -> float:
    """As `wilke`, in plain floats."""
    mixed = 0.0
    for i, j in ((0, 1), (1, 0)):
        pull = 1 + math.sqrt(viscosities[i] / viscosities[j]) * (masses[j] / masses[i]) ** 0.25
        phi = pull * pull / math.sqrt(8 + 8 * masses[i] / masses[j])
        mixed += fractions[i] * viscosities[i] / (fractions[i] + fractions[j] * phi)
    return mixed


def herning_zipperer(values: Array, fractions: Array, masses: Array) -> Array:
    """Σ xi √Mi ηi / Σ xi √Mi. For conductivities, it is Wassiljewa's equation with Aij = √(Mj/Mi)."""
    weights = fractions * np.sqrt(masses)
    mixed: Array = (values * weights).sum(axis=-1) / weights.sum(axis=-1)
    return mixed


def linear(values: Array, fractions: Array, masses: Array) -> Array:
    """Σ xi ηi."""
    mixed: Array = (values * fractions).sum(axis=-1)
    return mixed


def by_mass(values: Array, fractions: Array, masses: Array) -> Array:
    mixed: Array = (values * fractions * masses).sum(axis=-1) / (fractions * masses).sum(axis=-1)
    return mixed
