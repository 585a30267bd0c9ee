package css

import (
	"fmt"
	"strings"
)

// Names lists the codes that Named builds.
func Names() []string { return []string{"90_8_10", "352_18_20", "gross"} }

// Named builds a published code: the [[90,8,10]] or [[352,18,20]] radial code,
// or the [[144,12,12]] bivariate bicycle code known as the gross code.
func Named(name string) (*Code, error) {
	switch name {
	case "90_8_10":
		return Radial(3, 5,
			[][]int{{3, 2, 1}, {4, 1, 4}, {1, 2, 3}},
			[][]int{{3, 3, 0}, {1, 0, 1}, {4, 2, 0}})
	case "352_18_20":
		return Radial(4, 11,
			[][]int{{10, 10, 1, 6}, {4, 7, 5, 2}, {8, 10, 6, 9}, {1, 6, 0, 6}},
			[][]int{{9, 5, 8, 3}, {5, 4, 1, 0}, {0, 4, 6, 10}, {2, 8, 4, 2}})
	case "gross":
		return Bicycle(12, 6, "x^3+y+y^2", "y^3+x+x^2")
	}
	return nil, fmt.Errorf("unknown code %q: the named codes are %s", name, strings.Join(Names(), ", "))
}
