"""Write graphs, matrices and bases with the libraries that people use.

Usage: write_samples.py FOLDER. Prints, as JSON, what each file should be read as.
"""

import json
import os
import sys
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

expected: dict[str, dict[str, Any]] = {"graphs": {}, "matrices": {}, "bases": {}}


def graph(path: str, g: Any, *, shift: int = 0, isolated: bool = True, weights: bool = True) -> str:
    """Record that path holds g, with shift added to its vertices' numbers."""

    def name(v: Any) -> str:
        return str(v + shift if shift else v)

    expected["graphs"][path] = {
        "vertices": [name(v) for v in g if isolated or g.degree(v)],
        "edges": [
            [name(u), name(v), "%g" % (w if weights else 1)]
            for u, v, w in g.edges(data="weight", default=1)
        ],
    }
    return path


def write_networkx(stem: str, g: Any) -> None:
    nx.write_edgelist(g, graph(stem + ".txt", g, isolated=False))
    nx.write_edgelist(g, graph(stem + ".bz2", g, isolated=False), delimiter=",")
    nx.write_edgelist(
        g, graph(stem + ".tsv.gz", g, isolated=False), delimiter="\t", data=["weight"]
    )
    nx.write_adjlist(g, graph(stem + "-adjlist", g, weights=False))
    nx.write_graphml(g, graph(stem + "-graphml", g))
    nx.write_gml(nx.relabel_nodes(g, str), graph(stem + "-gml", g))
    nx.write_gexf(nx.relabel_nodes(g, str), graph(stem + "-gexf", g))
    nx.write_pajek(g, graph(stem + "-pajek", g))
    nx.nx_pydot.write_dot(g, graph(stem + "-dot", g))
    Path(graph(stem + "-json", g)).write_text(json.dumps(nx.node_link_data(g), indent=1))
    nx.to_pandas_edgelist(g).to_csv(graph(stem + ".csv", g, isolated=False))
    if not g.is_multigraph():
        nx.to_pandas_adjacency(g).to_csv(graph(stem + "-adjacency.csv", g))
        Path(graph(stem + "-dicts", g)).write_text(str(nx.to_dict_of_dicts(g)), encoding="utf-8")
        lists = str(nx.to_dict_of_lists(g))
        Path(graph(stem + "-lists", g, weights=False)).write_text(lists, encoding="utf-8")


def write_numbered(stem: str, g: Any) -> None:
    a = nx.to_scipy_sparse_array(g)
    nx.write_graph6(g, graph(stem + "-g6", g, weights=False), header=False)
    nx.write_sparse6(g, graph(stem + "-s6", g, weights=False))
    scipy.io.mmwrite(graph(stem + ".mtx", g, shift=1), a)
    scipy.io.mmwrite(graph(stem + "-general.mtx", g, shift=1), a, symmetry="general")
    scipy.io.mmwrite(graph(stem + "-array.mtx", g, shift=1), a.toarray())
    scipy.sparse.save_npz(graph(stem + ".npz", g), a)
    np.save(graph(stem + ".npy", g), a.toarray())
    np.savetxt(graph(stem + "-dense", g), a.toarray())
    pd.DataFrame(a.toarray()).to_csv(graph(stem + "-no-index.csv", g), index=False)
    h = igraph.Graph.from_networkx(g)
    del h.vs["_nx_name"]
    h.write_edgelist(graph(stem + "-igraph.txt", g, isolated=False, weights=False))
    h.write_adjacency(graph(stem + "-igraph-adjacency", g, weights=False))
    h.write_dimacs(
        graph(stem + "-igraph-dimacs", g, shift=1),
        0,
        1,
        [w for *_, w in g.edges(data="weight", default=1)],
    )


def write_igraph(g: Any) -> None:
    h = igraph.Graph.from_networkx(g, vertex_attr_hashable="name")
    h.write_gml(graph("igraph-gml", g))
    h.write_graphml(graph("igraph-graphml", g))
    h.write_graphmlz(graph("igraph-graphmlz", g))
    h.write_dot(graph("igraph-dot", g))
    h.write_pajek(graph("igraph-pajek", g))


def write_matrices() -> None:
    h = (np.random.default_rng(1).random((6, 9)) < 0.3).astype(int)

    def matrix(path: str, m: Any = h) -> str:
        expected["matrices"][path] = {
            "Columns": m.shape[1],
            "Rows": [np.flatnonzero(row).tolist() for row in m],
        }
        return path

    for i, dtype in enumerate(["?", "u1", "<i2", ">i4", "i8", "f2", "f4", ">f8"]):
        np.save(matrix(f"h{i}.npy"), h.astype(dtype))
    np.save(matrix("fortran.npy"), np.asfortranarray(h))
    np.save(matrix("vector.npy", h[:1]), h[0])
    np.savez_compressed(matrix("dense.npz"), h=h)
    np.savetxt(matrix("h.txt.gz"), h, header="Hx")
    np.savetxt(matrix("vector.txt", h[:1]), h[0])
    pd.DataFrame(h).to_csv(matrix("h.csv"))
    Path(matrix("printed")).write_text(str(h))
    scipy.io.mmwrite(matrix("h.mtx"), scipy.sparse.coo_array(h))
    scipy.io.mmwrite(matrix("h-array.mtx"), h)
    for layout in ["csr", "csc", "coo", "dia"]:
        scipy.sparse.save_npz(matrix(layout + ".npz"), scipy.sparse.coo_array(h).asformat(layout))
    scipy.sparse.save_npz(
        matrix("bsr.npz"), scipy.sparse.bsr_matrix(h, blocksize=(2, 3)), compressed=False
    )


def write_bases(stem: str, g: Any) -> None:
    minimum = nx.minimum_cycle_basis(g, weight="weight")
    cycles = nx.cycle_basis(g)
    pairs = [list(zip(c, c[1:] + c[:1], strict=True))[::-1] for c in cycles]
    ids = igraph.Graph.TupleList((str(u), str(v)) for u, v in g.edges).minimum_cycle_basis()
    for suffix, text, basis in [
        ("repr", str(cycles), cycles),
        ("json", json.dumps(cycles), cycles),
        ("lines", "\n".join(" ".join(map(str, c)) for c in cycles), cycles),
        ("lists", "\n".join(map(str, minimum)), minimum),
        ("pairs", str(pairs), cycles),
        ("sorted", str([sorted(c) for c in minimum]), minimum),
        ("igraph", str(ids), ids),
    ]:
        Path(f"{stem}-basis-{suffix}").write_text(text, encoding="utf-8")
        expected["bases"][f"{stem}-basis-{suffix}"] = {
            "graph": stem + ".txt",
            "length": sum(map(len, basis)),
        }


def main() -> None:
    os.chdir(sys.argv[1])
    karate = nx.karate_club_graph()
    karate.graph.clear()
    karate.add_node(34, club="none")
    named = nx.relabel_nodes(karate, lambda v: f"é{v}")
    multi = nx.MultiGraph([(0, 1), (1, 0), (1, 2), (2, 2), (2, 0)])
    graphs = {
        "karate": karate,
        "named": named,
        "grid": nx.grid_2d_graph(3, 4),
        "petersen": nx.petersen_graph(),
    }
    for stem, g in graphs.items():
        write_networkx(stem, g)
        write_bases(stem, g)
    write_networkx("multi", multi)
    write_networkx("directed", nx.petersen_graph().to_directed())
    for path in [path for path in expected["graphs"] if path.startswith("directed")]:
        graph(path, nx.petersen_graph())
    nx.write_sparse6(multi, graph("multi-s6", multi))
    write_numbered("karate", karate)
    # At these sizes graph6 starts with a bracket, or sparse6 changes its padding.
    for n in [4, 16, 28, 60, 64]:
        write_numbered(f"random{n}", nx.gnm_random_graph(n, n + 1, seed=n))
    write_igraph(named)
    plain = nx.relabel_nodes(karate, lambda v: f"v{v}")
    igraph.Graph.from_networkx(plain, vertex_attr_hashable="name").write_lgl(graph("lgl", plain))
    write_matrices()
    json.dump(expected, sys.stdout)


if __name__ == "__main__":
    main()
