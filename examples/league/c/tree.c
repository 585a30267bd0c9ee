// A stdio solver that prints the fundamental cycles of a spanning forest: the textbook basis.
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int n, m;
    if (scanf("p cb %d %d", &n, &m) != 2) return 1;
    int *u = calloc(m + 1, sizeof *u), *v = calloc(m + 1, sizeof *v);
    int *depth = calloc(n + 1, sizeof *depth); // 0 until the vertex is in the forest
    int *up = calloc(n + 1, sizeof *up);       // the edge to its parent
    for (int e = 1; e <= m; e++)
        if (scanf("%d %d", &u[e], &v[e]) != 2) return 1;

    // Grow a tree from each vertex that is in none, one level at a time.
    for (int root = 1; root <= n; root++) {
        if (depth[root]) continue;
        depth[root] = 1;
        for (int level = 1, grown = 1; grown; level++) {
            grown = 0;
            for (int e = 1; e <= m; e++) {
                int parent = depth[u[e]] == level ? u[e] : v[e], child = u[e] + v[e] - parent;
                if (depth[parent] != level || depth[child]) continue;
                depth[child] = level + 1;
                up[child] = e;
                grown = 1;
            }
        }
    }

    // Each other edge makes a cycle with the paths from its ends to where they meet.
    for (int e = 1; e <= m; e++) {
        if (up[u[e]] == e || up[v[e]] == e) continue;
        for (int a = u[e], b = v[e]; a != b;) {
            int *deeper = depth[a] > depth[b] ? &a : &b, step = up[*deeper];
            printf("%d ", step);
            *deeper = u[step] + v[step] - *deeper;
        }
        printf("%d\n", e);
    }
    return 0;
}
