package cli_test

import (
	"math"
	"testing"
)

// The paper gives its results as plots only. These figures for v0 to v4 come from a separate
// implementation of the same rules, which shares no code or random numbers with this one.
func TestMeansAgreeWithTheReference(t *testing.T) {
	t.Parallel()
	reference := map[string]struct {
		graphs   float64
		mean, sd [5]float64
	}{
		"regular-d3-n32":  {4000, [5]float64{5.99, 4.43, 4.00, 3.86, 5.37}, [5]float64{0.91, 0.55, 0.44, 0.47, 0.79}},
		"regular-d3-n64":  {4000, [5]float64{8.14, 5.58, 4.86, 4.68, 6.57}, [5]float64{1.11, 0.57, 0.48, 0.50, 0.78}},
		"regular-d3-n128": {4000, [5]float64{10.83, 6.92, 5.77, 5.52, 7.70}, [5]float64{1.30, 0.57, 0.49, 0.52, 0.73}},
		"regular-d3-n256": {2000, [5]float64{13.86, 8.38, 6.74, 6.49, 8.77}, [5]float64{1.46, 0.55, 0.51, 0.51, 0.69}},
		"regular-d8-n32":  {4000, [5]float64{10.69, 6.55, 4.98, 4.92, 6.63}, [5]float64{1.27, 0.58, 0.41, 0.42, 0.68}},
		"regular-d8-n64":  {4000, [5]float64{13.54, 8.10, 5.79, 5.67, 7.64}, [5]float64{1.41, 0.54, 0.50, 0.52, 0.66}},
		"regular-d8-n128": {2000, [5]float64{16.86, 9.80, 6.86, 6.52, 8.66}, [5]float64{1.55, 0.59, 0.47, 0.53, 0.66}},
		"regular-d8-n256": {1000, [5]float64{20.73, 11.71, 8.16, 7.58, 9.86}, [5]float64{1.75, 0.60, 0.42, 0.53, 0.67}},
	}
	dir := t.TempDir()
	write(t, dir, "s.toml", `bounds = "cheap"
		entrant = [{ plugin = "v0" }, { plugin = "v1" }, { plugin = "v2" }, { plugin = "v3" }, { plugin = "v4" }]
		graphs = [
			{ kind = "regular", degree = 3, sizes = [32, 64, 128, 256], count = [1000, 500, 300, 200] },
			{ kind = "regular", degree = 8, sizes = [32, 64, 128, 256], count = [400, 200, 100, 100] }]`)
	rows := csvRows(t, must(t, dir, "run", "s.toml", "--format", "csv").stdout)
	if len(rows) != 40 {
		t.Fatalf("%d rows", len(rows))
	}
	for _, row := range rows {
		set, version := reference[row["set"]], row["entrant"][1]-'0'
		got, want := numberIn(t, row, "mean"), set.mean[version]
		standardError := set.sd[version] * math.Sqrt(1/numberIn(t, row, "games")+1/set.graphs)
		if !(math.Abs(got-want) <= 4*standardError) {
			t.Errorf("%s, %s: mean %.2f, the reference has %.2f ± %.2f", row["set"], row["entrant"], got, want, standardError)
		}
	}
}

// No radial graph is planar, so 3 is the optimum of each.
func TestExchangeReachesTheRadialOptimumFromEverySeed(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `entrant = [{ plugin = "exchange" }]
		graphs = [{ kind = "radial", code = "90_8_10", trials = 20 }, { kind = "radial", code = "352_18_20", trials = 20 }]`)
	games := 0.0
	for _, row := range csvRows(t, must(t, dir, "run", "s.toml", "--format", "csv").stdout) {
		games += numberIn(t, row, "games")
		if row["min"] != "3" || row["max"] != "3" {
			t.Errorf("%s: participation from %s to %s, want 3", row["set"], row["min"], row["max"])
		}
	}
	if games != 26*20 {
		t.Errorf("%v games, want 20 on each of 26 graphs", games)
	}
}
