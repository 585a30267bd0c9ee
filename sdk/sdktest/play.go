// Package sdktest plays a plugin inside its own test, where a debugger can stop in it:
//
//	dlv test -- -test.run TestOneGame
//
// The tournament command still runs the reduction and checks the basis.
package sdktest

import (
	"bytes"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/internal/relay"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Basis is the outcome of a game.
type Basis struct {
	// Cycles holds each cycle as indices into the input's edges, in walking order.
	Cycles           [][]int `json:"cycles"`
	MaxParticipation int     `json:"max_participation"`
}

// Play plays one game with p's default parameters and no time limit. Edge i of the graph
// joins the two vertices edges[i]. A forfeit fails the test, and the test is skipped if
// the tournament command is not on PATH.
func Play(t testing.TB, p sdk.Plugin, edges [][2]int, seed uint64) Basis {
	t.Helper()
	command, err := exec.LookPath("tournament")
	if err != nil {
		t.Skip("needs tournament on PATH")
	}
	graph, err := graphJSON(edges)
	if err != nil {
		t.Fatal(err)
	}
	ticket := filepath.Join(t.TempDir(), "ticket.json")
	if err := listen(t, p, ticket); err != nil {
		t.Fatal(err)
	}

	var stderr bytes.Buffer
	entrant := quote(command) + " " + relay.Command + " " + quote(ticket)
	cmd := exec.CommandContext(t.Context(), command,
		"solve", "-", "--with", entrant, "--seed", strconv.FormatUint(seed, 10), "--format", "json")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(graph), &stderr
	output, err := cmd.Output()
	var basis Basis
	if err == nil {
		err = json.Unmarshal(output, &basis)
	}
	if err != nil {
		t.Fatalf("tournament solve: %v\n%s", err, &stderr)
	}
	return basis
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'"'"'`) + "'" }

// graphJSON lists the vertices too, so that the game numbers them as edges does.
func graphJSON(edges [][2]int) ([]byte, error) {
	nodes := []map[string]int{}
	for _, ends := range edges {
		for len(nodes) <= max(ends[0], ends[1]) {
			nodes = append(nodes, map[string]int{"id": len(nodes)})
		}
	}
	return json.Marshal(map[string]any{"multigraph": true, "nodes": nodes, "edges": append([][2]int{}, edges...)})
}

// listen writes a ticket for p, and answers the relays that hold it until the test ends.
func listen(t testing.TB, p sdk.Plugin, ticketFile string) error {
	log := hclog.New(&hclog.LoggerOptions{Level: hclog.Debug, Output: t.Output(), DisableTime: true})
	session, err := p.InProcess(log)
	if err != nil {
		return err
	}
	ticket := relay.Ticket{Token: rand.Text()}
	ticket.Description, err = proto.Marshal(session.Describe())
	if err != nil {
		return err
	}
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return err
	}
	t.Cleanup(func() { _ = listener.Close() })
	ticket.Port = listener.Addr().(*net.TCPAddr).AddrPort().Port()
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go answer(conn, ticket.Token, p, log)
		}
	}()
	data, err := json.Marshal(ticket)
	if err != nil {
		return err
	}
	return os.WriteFile(ticketFile, data, 0o600)
}

// answer serves one stream. After an error it hangs up, which the host reports.
func answer(conn net.Conn, token string, p sdk.Plugin, log hclog.Logger) {
	defer func() { _ = conn.Close() }()
	sent := make([]byte, len(token))
	if _, err := io.ReadFull(conn, sent); err != nil || subtle.ConstantTimeCompare(sent, []byte(token)) == 0 {
		return
	}
	session, err := p.InProcess(log)
	for err == nil {
		var answers *protov1.Answers
		questions := &protov1.Questions{}
		err = relay.Receive(conn, questions)
		if err == nil {
			answers, err = session.Exchange(questions)
		}
		if err == nil {
			err = relay.Send(conn, answers)
		}
	}
}
