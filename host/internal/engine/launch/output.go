package launch

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/dustin/go-humanize"
	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/record"
)

const (
	// maxLine is the length at which a line is taken to have ended.
	maxLine = 64 << 10
	// The output that is kept for a fault: enough for a stack trace.
	lastLinesLines = 30
	lastLinesWidth = 300
)

// output takes all that a plugin writes. It counts it, logs it and keeps the end.
type output struct {
	log   hclog.Logger
	limit int64
	stop  func(error)
	// transcript, if set, gets each line whole.
	transcript io.Writer
	// The limit applies to the bytes since the mark.
	bytes, mark atomic.Int64

	mu   sync.Mutex
	last []string
	// firstOfCrash is a Go crash's first line, which its stack traces would push out.
	firstOfCrash string
}

// line handles one line: an hclog entry at its own level, a print at info.
func (o *output) line(text string) {
	if entry := jsonObject(text); entry != nil {
		level, _ := entry["@level"].(string)
		if message, ok := entry["@message"].(string); ok {
			var pairs []any
			for _, key := range slices.Sorted(maps.Keys(entry)) {
				if !strings.HasPrefix(key, "@") {
					pairs = append(pairs, key, entry[key])
				}
			}
			o.log.Log(max(hclog.Trace, min(hclog.LevelFromString(level), hclog.Error)), message, pairs...)
			o.keep(message)
			return
		}
	}
	o.log.Info(text)
	o.keep(text)
}

func (o *output) keep(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.transcript != nil {
		_, _ = io.WriteString(o.transcript, text+"\n") // A full disk is reported by whoever next writes a result.
	}
	if len(text) > lastLinesWidth {
		text = strings.ToValidUTF8(text[:lastLinesWidth], "") + "..."
	}
	if len(o.last) == lastLinesLines {
		if oldest := o.last[0]; strings.HasPrefix(oldest, "panic: ") || strings.HasPrefix(oldest, "fatal error: ") {
			o.firstOfCrash = oldest
		}
		o.last = o.last[1:]
	}
	o.last = append(o.last, text)
}

func (o *output) lastLines() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	lines := o.last
	if o.firstOfCrash != "" {
		lines = slices.Concat([]string{o.firstOfCrash, "..."}, lines)
	}
	if len(lines) == 0 {
		return ""
	}
	return "\nThe end of its output:\n  | " + strings.Join(lines, "\n  | ")
}

// lineWriter cuts one stream into lines.
type lineWriter struct {
	output  *output
	partial []byte
	// intercept, if set, sees each line first and returns what is left of it.
	intercept func(string) string
}

func (o *output) writer() *lineWriter { return &lineWriter{output: o} }

func (w *lineWriter) Write(data []byte) (int, error) {
	o := w.output
	sinceMark := o.bytes.Add(int64(len(data))) - o.mark.Load()
	if o.limit > 0 && sinceMark > o.limit {
		o.stop(&Fault{record.Flood, "it passed the output limit of " + humanize.IBytes(uint64(o.limit))})
		return len(data), nil
	}
	for line := range bytes.Lines(data) {
		w.partial = append(w.partial, line...)
		if line[len(line)-1] == '\n' || len(w.partial) >= maxLine {
			w.flush()
		}
	}
	return len(data), nil
}

func (w *lineWriter) flush() {
	text := strings.TrimRight(string(w.partial), "\r\n")
	w.partial = w.partial[:0]
	if w.intercept != nil {
		text = w.intercept(text)
	}
	if text != "" {
		w.output.line(text)
	}
}

// jsonObject returns nil if the text is not one.
func jsonObject(text string) (object map[string]any) {
	if !strings.HasPrefix(text, "{") {
		return nil
	}
	if err := json.Unmarshal([]byte(text), &object); err != nil {
		return nil
	}
	return object
}
