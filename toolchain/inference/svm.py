"""A trained support vector machine with a radial kernel, as plain arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Svm:
    vectors: NDArray[Any]
    coefficients: NDArray[Any]
    bias: float
    gamma: float

    @classmethod
    def of(cls, fitted: Any) -> "Svm":
        """From scikit-learn's, for regression or for two classes."""
        return cls(
            fitted.support_vectors_, fitted.dual_coef_[0], float(fitted.intercept_[0]), fitted.gamma
        )

    def margins(self, rows: NDArray[Any]) -> NDArray[Any]:
        lengths = (rows**2).sum(axis=1)[:, None] + (self.vectors**2).sum(axis=1)
        kernel = np.exp(-self.gamma * (lengths - 2 * rows @ self.vectors.T))
        result: NDArray[Any] = kernel @ self.coefficients + self.bias
        return result

    def to_tables(self) -> list[Any]:
        return [
            self.vectors.round(2).tolist(),
            self.coefficients.round(4).tolist(),
            self.bias,
            self.gamma,
        ]

    @classmethod
    def from_tables(cls, tables: list[Any]) -> "Svm":
        vectors, coefficients, bias, gamma = tables
        return cls(np.array(vectors), np.array(coefficients), bias, gamma)
