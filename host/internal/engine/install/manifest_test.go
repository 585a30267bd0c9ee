package install

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestManifestIsReadAsEditorsSaveIt(t *testing.T) {
	const plain = "name = \"mine\"\nauthors = [\"Université\"]\ncommand = [\"./mine\"]\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	if err != nil {
		t.Fatal(err)
	}
	for form, text := range map[string]string{
		"byte-order mark":  "\ufeff" + plain,
		"UTF-16":           wide,
		"carriage returns": strings.ReplaceAll(plain, "\n", "\r"),
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, ManifestFile), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		m, err := readManifest(dir)
		if err != nil || m.Name != "mine" || !slices.Equal(m.Authors, []string{"Université"}) {
			t.Errorf("%s: got %+v, %v", form, m, err)
		}
	}
}
