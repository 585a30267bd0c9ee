"""Vertex and edge ids: plain ints, which a type checker keeps apart."""

from typing import Final, NewType

VertexID = NewType("VertexID", int)
"""Numbers a vertex of the input graph, from 0."""

EdgeID = NewType("EdgeID", int)
"""Numbers an edge. The input's count from 0, and each that Case 2A makes takes the next."""

GONE: Final = -1
"""The degree of a removed vertex, and the load of a removed edge."""
