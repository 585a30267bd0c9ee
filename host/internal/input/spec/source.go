package spec

import (
	"errors"
	"fmt"
	"net/url"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"
)

// Source is a git repository, and a place in its history.
type Source struct {
	URL string
	// Ref is a branch, tag or commit. Empty means the repository's default branch.
	Ref string
}

// remoteStart matches the part of a URL before its path, in git's two forms: scheme://host and user@host:.
func remoteStart(text string) string {
	return regexp.MustCompile(`^([A-Za-z][A-Za-z0-9+.-]*://[^/]*|[\w.-]+@[\w.-]+:)`).FindString(text)
}

// ParseSource reads SOURCE[@REF]. A source that is no URL is a path, relative to dir.
func ParseSource(text, dir string) Source {
	source := Source{URL: text}
	start := len(remoteStart(text))
	if at := strings.LastIndex(text[start:], "@"); at >= 0 && !exists(text) {
		source = Source{URL: text[:start+at], Ref: text[start+at+1:]}
	}
	return source.From(dir)
}

// From returns the source with an absolute path, if it is one that is relative to dir.
func (s Source) From(dir string) Source {
	if filepath.IsAbs(s.URL) || !exists(filepath.Join(dir, s.URL)) {
		return s
	}
	if absolute, err := filepath.Abs(filepath.Join(dir, s.URL)); err == nil {
		s.URL = absolute
	}
	return s
}

// IsSource reports whether the text of an entrant names a repository. A folder on this machine
// does so only with a ref, since its files may be newer than its last commit.
func IsSource(text string) bool {
	if remoteStart(text) != "" {
		return true
	}
	source := ParseSource(text, ".")
	isBare := exists(filepath.Join(source.URL, "HEAD")) && exists(filepath.Join(source.URL, "objects"))
	return isBare || source.Ref != "" && exists(filepath.Join(source.URL, ".git"))
}

// IsPinned reports whether the ref is a whole commit.
func (s Source) IsPinned() bool { return regexp.MustCompile(`^[0-9a-fA-F]{40}$`).MatchString(s.Ref) }

// RefOrHead returns the ref as git takes it.
func (s Source) RefOrHead() string {
	if s.Ref == "" {
		return "HEAD"
	}
	return s.Ref
}

// Check refuses a source that git could take for anything but a place and a name.
func (s Source) Check() error {
	switch {
	case s.URL == "" || s.URL[0] == '-' || strings.ContainsFunc(s.URL, unicode.IsControl):
		return fmt.Errorf("%q is not the URL or path of a repository", s.URL)
	case strings.Contains(strings.SplitN(s.URL, "/", 2)[0], "::"):
		return errors.New(`a source cannot name one of git's helper programs, as "ext::" does`)
	case !regexp.MustCompile(`^[\pL\pN_][\pL\pN_./+-]*$`).MatchString(s.RefOrHead()) || strings.Contains(s.Ref, ".."):
		return fmt.Errorf("%q is not the name of a branch, tag or commit", s.Ref)
	}
	return nil
}

// Public returns the URL without any password or token, to be stored and shown.
func (s Source) Public() string {
	parsed, err := url.Parse(s.URL)
	if err != nil || parsed.User == nil || !strings.HasPrefix(parsed.Scheme, "http") {
		return s.URL
	}
	parsed.User = nil
	return parsed.String()
}

// Name returns the last part of the URL, for an entry that has no better name.
func (s Source) Name() string {
	name := strings.TrimSuffix(strings.TrimRight(filepath.ToSlash(s.Public()), "/"), ".git")
	return path.Base(name[len(remoteStart(name)):])
}

func (s Source) String() string {
	if s.IsPinned() {
		return s.Public() + "@" + s.Ref[:7]
	}
	return s.Public() + "@" + s.RefOrHead()
}
