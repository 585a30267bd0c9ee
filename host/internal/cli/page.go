package cli

import (
	"bytes"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/present/page"
	"github.com/cyclebasis/tournament/host/internal/store"
)

// writePage replaces only a page, so that a mistyped path cannot overwrite a run's results.
func (a *app) writePage(path string, report page.Report, run *store.Run, dirs []string) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 && !isHTML(path) {
		return badInput(errors.New(path + " exists and is no HTML page, so it was left as it is"))
	}
	folder := filepath.Dir(path)
	report.Files, report.Folders = relativePaths(folder, run.Files()), relativePaths(folder, dirs)
	if len(run.Manifest.Earlier) > 0 {
		all, board, err := rankAll(run)
		if err != nil {
			return err
		}
		report.Earlier = standings.History(all, board)
	}
	var text bytes.Buffer
	if err := page.Write(&text, report); err != nil {
		return err
	}
	if err := errors.Join(os.MkdirAll(folder, 0o777), os.WriteFile(path, text.Bytes(), 0o666)); err != nil {
		return err
	}
	a.stderr.printf("Wrote %s", path)
	if run.Manifest.Conditions.KeepBases && !filepath.IsLocal(report.Folders[0]) {
		a.stderr.notes("the page links to the results as " + report.Folders[0] + ", so publish that folder with it")
	}
	return nil
}

// relativePaths returns paths as a page in a folder names them.
func relativePaths(folder string, paths []string) (relative []string) {
	from, _ := filepath.Abs(folder) // Without a working folder, Rel fails and the path stays as it is.
	for _, path := range paths {
		to, _ := filepath.Abs(path)
		if found, err := filepath.Rel(from, to); err == nil {
			path = found
		}
		relative = append(relative, filepath.ToSlash(path))
	}
	return relative
}

func isHTML(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, 512)
	n, _ := file.Read(start)
	return strings.HasPrefix(http.DetectContentType(start[:n]), "text/html")
}
