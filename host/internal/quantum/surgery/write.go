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
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// The files of an output folder.
const (
	hxFile     = "hx.mtx"
	hzFile     = "hz.mtx"
	recordFile = "surgery.json"
)

// circuitFiles names the experiment in each basis.
func circuitFiles() [2]string { return [2]string{css.X: "x.stim", css.Z: "z.stim"} }

// Files returns the names of the files that a run with these options writes.
func (o Options) Files() []string {
	if o.Circuit == nil {
		return []string{recordFile, hxFile, hzFile}
	}
	return []string{recordFile, hxFile, hzFile, circuitFiles()[css.X], circuitFiles()[css.Z]}
}

// Write puts the files into dir, which it makes if need be. It replaces only what CheckOutput
// allows. Circuits that an earlier run left there would be those of another code, so it
// removes them, unless they have changed since.
func (r *Result) Write(dir string) error {
	if err := CheckOutput(dir, r.Plan.Options); err != nil {
		return err
	}
	files, err := r.files()
	if err != nil {
		return err
	}
	earlier := readEarlier(dir)
	if err := install(dir, files); err != nil {
		return err
	}
	for _, name := range circuitFiles() {
		if files[name] != nil || !earlier.wrote(dir, name) {
			continue
		}
		if err := os.Remove(filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// files returns the content of each file, by its name.
func (r *Result) files() (map[string][]byte, error) {
	files := map[string][]byte{}
	for name, matrix := range map[string]matrixfile.Matrix{hxFile: r.Code.Hx, hzFile: r.Code.Hz} {
		var text bytes.Buffer
		if err := matrixfile.WriteMatrixMarket(&text, matrix); err != nil {
			return nil, err
		}
		files[name] = text.Bytes()
	}
	if r.Experiment != nil {
		for basis, name := range circuitFiles() {
			files[name] = r.Experiment.Stim(css.Pauli(basis))
		}
	}
	record := r.record()
	for name, data := range files {
		record.SHA256[name] = checksum(data)
	}
	text, err := json.Marshal(record)
	files[recordFile] = append(text, '\n')
	return files, err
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

// CheckOutput reports a file in dir that a run with these options must not replace: one that
// an earlier Write did not leave there, one that has changed since, or one of the given
// input files.
func CheckOutput(dir string, o Options, inputs ...string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, not a folder", dir)
	}
	earlier := readEarlier(dir)
	for _, name := range o.Files() {
		path := filepath.Join(dir, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return err
		case isAmong(info, inputs):
			return fmt.Errorf("will not overwrite %s, which is an input: choose another folder", path)
		case !earlier.wrote(dir, name):
			return fmt.Errorf("will not overwrite %s, which surgery did not write or which has changed since: "+
				"choose another folder", path)
		}
	}
	return nil
}

func isAmong(file fs.FileInfo, paths []string) bool {
	return slices.ContainsFunc(paths, func(path string) bool {
		other, err := os.Stat(path)
		return err == nil && os.SameFile(file, other)
	})
}

// earlierRun is the part of a folder's record that tells which files are ours.
type earlierRun struct {
	Format string            `json:"format"`
	SHA256 map[string]string `json:"sha256"`
}

// readEarlier returns the zero value if dir has no record of ours.
func readEarlier(dir string) (e earlierRun) {
	data, ok := readRegular(filepath.Join(dir, recordFile))
	if !ok {
		return earlierRun{}
	}
	if err := json.Unmarshal(data, &e); err != nil || e.Format != recordFormat {
		return earlierRun{}
	}
	return e
}

// wrote reports whether a file in dir is as the earlier run left it.
func (e earlierRun) wrote(dir, name string) bool {
	if name == recordFile {
		return e.Format == recordFormat
	}
	data, ok := readRegular(filepath.Join(dir, name))
	return ok && e.SHA256[name] == checksum(data)
}

// readRegular reads a file, unless it is a link, a folder or a device, which we never write.
func readRegular(path string) (data []byte, ok bool) {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	data, err = os.ReadFile(path)
	return data, err == nil
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
