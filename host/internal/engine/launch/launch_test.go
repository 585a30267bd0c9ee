//go:build unix

package launch_test

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// TestMain serves v3 when the tests start their own executable as a plugin.
func TestMain(m *testing.M) {
	if os.Getenv(wire.CookieKey) != "" {
		sdk.Serve(v3.Plugin())
		return
	}
	m.Run()
}

// start runs a shell script, in which $0 is the plugin.
func start(t *testing.T, script string) (*launch.Process, error) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return launch.Start(t.Context(), launch.Config{
		Command: []string{"/bin/sh", "-c", script, self}, Limits: record.DefaultLimits(), Log: hclog.NewNullLogger(),
	})
}

func TestFramesCrossWhicheverWayIsOpen(t *testing.T) {
	isShared := map[string]bool{`"$0"`: runtime.GOOS == "linux", `"$0" 3<&-`: false, `"$0" 3</dev/null`: false}
	for script, shared := range isShared {
		p, err := start(t, script)
		if err != nil {
			t.Fatal(err)
		}
		sendErr := p.Send(&protov1.Questions{
			Starts: []*protov1.Start{{Vertices: 2, Ends: []int32{0, 1, 0, 1, 0, 1}}},
			Words:  wire.Append(nil, 0, protov1.Question_QUESTION_ROOT),
		}, launch.Allowance{})
		answers, _, err := p.Receive(launch.Allowance{})
		isRoot := len(answers.Words) == 6 && answers.Words[1] == int32(protov1.Answer_ANSWER_ROOT)
		if errors.Join(sendErr, err) != nil || !isRoot || (p.Region() != nil) != shared {
			t.Errorf("%s: %v, %v; shared memory: %v", script, answers, err, (p.Region() != nil))
		}
		if !p.ExitsWhenTold(time.Minute) {
			t.Errorf("%s did not exit", script)
		}
		p.Close()
	}
}

func TestAProgramThatIsNoPluginIsAtFault(t *testing.T) {
	for script, want := range map[string]string{
		"echo usage >&2; exit 4": "(exit status 4) before it answered as a plugin\nThe end of its output:\n  | usage",
		"true":                   "calls sdk.Serve",
		"echo '1|2|unix|/x|grpc'; cat >/dev/null": "speaks version 2",
	} {
		_, err := start(t, script)
		if fault, ok := errors.AsType[*launch.Fault](err); !ok || !strings.Contains(fault.Cause, want) {
			t.Errorf("%s: %#v, want a fault with %q", script, err, want)
		}
	}
}

func TestAMissingFolderIsNoFaultOfThePlugin(t *testing.T) {
	_, err := launch.Start(t.Context(), launch.Config{
		Command: []string{"/bin/sh"}, Dir: "/no/such/folder", Limits: record.DefaultLimits(), Log: hclog.NewNullLogger(),
	})
	if _, ok := errors.AsType[*launch.Fault](err); ok || err == nil {
		t.Errorf("got %#v", err)
	}
}
