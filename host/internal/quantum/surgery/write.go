package surgery

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
)

// The files of an output folder.
const (
	hxFile     = "hx.mtx"
	hzFile     = "hz.mtx"
	recordFile = "surgery.json"
)

// recordFormat marks a record as ours, and gives its version.
const recordFormat = "tournament-surgery/1"

// record tells how to read the matrices beside it. Its checksums tell files that
// we wrote, and may replace, from a user's own.
type record struct {
	Format  string `json:"format"`
	Entrant string `json:"entrant"`
	Seed    uint64 `json:"seed"`

	Type     string  `json:"type"`
	Operator []int32 `json:"operator"`
	// Edges holds the two old qubits that each new qubit joins.
	Edges            [][2]int32 `json:"edges"`
	OldQubits        int        `json:"old_qubits"`
	FirstVertexCheck int        `json:"first_vertex_check"`
	FirstCycleCheck  int        `json:"first_cycle_check"`
	LogicalQubits    int        `json:"logical_qubits"`
	Cheeger          string     `json:"cheeger"`
	Cost             Cost       `json:"cost"`

	SHA256 map[string]string `json:"sha256"`
}

func (m *Merged) record(entrant string, seed uint64) record {
	p := m.plan
	edges := make([][2]int32, len(m.Graph.Edges))
	for e, edge := range m.Graph.Edges {
		edges[e] = [2]int32{p.operator[edge.U], p.operator[edge.V]}
	}
	return record{
		Format: recordFormat, Entrant: entrant, Seed: seed,
		Type: p.pauli.String(), Operator: p.operator, Edges: edges,
		OldQubits:        p.code.Qubits(),
		FirstVertexCheck: len(p.code.Checks(p.pauli).Rows),
		FirstCycleCheck:  len(p.code.Checks(p.pauli.Opposite()).Rows),
		LogicalQubits:    p.LogicalQubits - 1,
		Cheeger:          p.Cheeger.String(),
		Cost:             m.Cost,
		SHA256:           map[string]string{},
	}
}

// Write puts hx.mtx, hz.mtx and surgery.json into dir, which it makes if need be.
// The entrant and seed that found the basis go on record. It replaces only what
// CheckOutput allows.
func (m *Merged) Write(dir, entrant string, seed uint64) error {
	if err := CheckOutput(dir); err != nil {
		return err
	}
	r, files := m.record(entrant, seed), map[string][]byte{}
	for name, matrix := range map[string]matrixfile.Matrix{hxFile: m.Code.Hx, hzFile: m.Code.Hz} {
		var text bytes.Buffer
		if err := matrixfile.WriteMatrixMarket(&text, matrix); err != nil {
			return err
		}
		files[name], r.SHA256[name] = text.Bytes(), checksum(text.Bytes())
	}
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	files[recordFile] = append(text, '\n')
	return install(dir, files)
}

// install writes every file in full before it replaces any, so that a full disk
// leaves an earlier result whole.
func install(dir string, files map[string][]byte) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	staging, err := os.MkdirTemp(dir, ".surgery-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(staging, name), data, 0o666); err != nil {
			return err
		}
	}
	for name := range files {
		if err := os.Rename(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// CheckOutput reports a file in dir that Write must not replace: one that an
// earlier Write did not leave there, a matrix that has changed since, or one of
// the given input files.
func CheckOutput(dir string, inputs ...string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, not a folder", dir)
	}
	var earlier record
	isOurs := func(name string, data []byte) bool {
		if name == recordFile {
			return json.Unmarshal(data, &earlier) == nil && earlier.Format == recordFormat
		}
		return earlier.SHA256[name] == checksum(data)
	}
	for _, name := range []string{recordFile, hxFile, hzFile} {
		path := filepath.Join(dir, name)
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return err
		}
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
				return fmt.Errorf("will not overwrite %s, which is an input: choose another folder", path)
			}
		}
		var data []byte
		if info.Mode().IsRegular() {
			if data, err = os.ReadFile(path); err != nil {
				return err
			}
		}
		if !isOurs(name, data) {
			return fmt.Errorf("will not overwrite %s, which surgery did not write or which has changed since: choose another folder", path)
		}
	}
	return nil
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
