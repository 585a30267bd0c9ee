package css

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

// Open returns a published code by its name, or else the code in one file: JSON in the form
// of the qLDPC challenge, or an .npz archive of hx, hz and perhaps lx and lz.
func Open(nameOrPath string) (code *Code, notes []string, err error) {
	if slices.Contains(Names(), nameOrPath) {
		code, err = Named(nameOrPath)
		return code, nil, err
	}
	data, err := scan.Load(nameOrPath, nil, scan.MaxFileBytes)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil, fmt.Errorf("%s is neither a file nor a published code; the nearest of those is %q, among %s",
			scan.FileName(nameOrPath), suggest.Nearest(nameOrPath, Names()), strings.Join(Names(), ", "))
	case err != nil:
	case matrixfile.IsNumPy(data) && strings.HasPrefix(data, scan.ZipMagic):
		code, notes, err = fromArchive(data)
	default:
		code, notes, err = fromJSON(data)
	}
	if errors.Is(err, errNoCode) {
		if _, asMatrix := matrixfile.Read(nameOrPath); errors.Is(asMatrix, matrixfile.ErrComplex) {
			err = matrixfile.ErrComplex
		}
	}
	if err != nil {
		return nil, nil, scan.InFile(nameOrPath, err)
	}
	for i, note := range notes {
		notes[i] = scan.FileName(nameOrPath) + ": " + note
	}
	return code, notes, nil
}

var errNoCode = errors.New(`a code in one file is JSON with "n" and "checks": {"X": ..., "Z": ...}, ` +
	"or an .npz archive of hx and hz; give separate matrices as --hx and --hz (hx and hz in a suite)")

func fromArchive(data string) (code *Code, notes []string, err error) {
	archive, found := matrixfile.Unzip(data), map[string]*matrixfile.Matrix{}
	all := scan.Quote(strings.Join(archive.Names(), ", "))
	for i, name := range []string{"hx", "hz", "lx", "lz"} {
		found[name], err = archive.Take(name)
		if err != nil {
			return nil, nil, err
		}
		if i < 2 && found[name] == nil {
			return nil, nil, fmt.Errorf("it has no array %s, but %s; %w", name, all, errNoCode)
		}
	}
	if others := archive.Names(); len(others) > 0 {
		notes = append(notes, "the arrays "+scan.Quote(strings.Join(others, ", "))+" are not used")
	}
	from := sources{X: "hx", Z: "hz"}
	code, err = checked(*found["hx"], *found["hz"], from)
	for p, name := range []string{X: "lx", Z: "lz"} {
		if err == nil && found[name] != nil && len(found[name].Rows) > 0 {
			code, err = code.withOperators(*found[name], name, Pauli(p), from)
		}
	}
	return code, notes, err
}
