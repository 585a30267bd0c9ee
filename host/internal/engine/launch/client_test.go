package launch

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	"github.com/cyclebasis/tournament/internal/testenv"
	"github.com/cyclebasis/tournament/internal/wire"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// init turns the test binary into a plugin for TestOnlyItsHostCanCallAPlugin.
func init() {
	if len(os.Args) == 2 && os.Args[1] == "serve-v3" {
		sdk.Serve(v3.Plugin())
		os.Exit(0)
	}
}

func TestOnlyItsHostCanCallAPlugin(t *testing.T) {
	goPlugin := func(t *testing.T) *exec.Cmd { return exec.CommandContext(t.Context(), os.Args[0], "serve-v3") }
	// Without a folder for its socket, a Python plugin listens on TCP, as it does on Windows.
	pythonPlugin := func(t *testing.T) *exec.Cmd {
		cmd := exec.CommandContext(t.Context(), testenv.Python(t, "grpc, google.protobuf"), "-B", "-c",
			`import tournament_sdk as t; t.serve(t.Plugin("empty", solver=lambda game: []))`)
		cmd.Dir = filepath.Join(testenv.Root(t), "sdk", "python", "src")
		return cmd
	}
	for _, c := range []struct {
		name     string
		command  func(*testing.T) *exec.Cmd
		offerTLS bool
		want     codes.Code // of a call from elsewhere
	}{
		{"Go", goPlugin, true, codes.Unavailable},
		{"Go under a host that offers no TLS", goPlugin, false, codes.OK},
		{"Python", pythonPlugin, true, codes.Unauthenticated},
	} {
		t.Run(c.name, func(t *testing.T) {
			host := startWithStockRunner(t, c.command(t), c.offerTLS)
			rpc, err := host.Client()
			if err != nil {
				t.Fatal(err)
			}
			service, err := rpc.Dispense(wire.PluginName)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := service.(protov1.PluginClient).Describe(t.Context(), &protov1.DescribeRequest{}); err != nil {
				t.Errorf("the host's call failed: %v", err)
			}
			address := host.plugin.ReattachConfig().Addr
			for _, options := range [][]grpc.DialOption{nil, {grpc.WithPerRPCCredentials(token("wrong"))}} {
				if described, played := callDirectly(t, address, options); described != c.want || played != c.want {
					t.Errorf("Describe gave %v and Play %v, want %v", described, played, c.want)
				}
			}
		})
	}
}

func startWithStockRunner(t *testing.T, cmd *exec.Cmd, offerTLS bool) *client {
	// That runner gives a plugin the test's standard input, at whose end the plugin exits.
	input, inputWriter, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	stdin := os.Stdin
	os.Stdin = input
	host := newClient(offerTLS, &plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          plugin.PluginSet{wire.PluginName: connector{}},
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		Cmd:              cmd,
		Logger:           hclog.NewNullLogger(),
	})
	folder, err := os.MkdirTemp("", "") //nolint:usetesting // A socket's path must be short.
	if err != nil {
		t.Fatal(err)
	}
	cmd.Env = []string{host.token.setting()}
	t.Setenv("TMPDIR", folder)
	t.Cleanup(func() {
		os.Stdin = stdin
		_, _ = inputWriter.Close(), input.Close()
		host.Kill()
		_ = os.RemoveAll(folder)
	})
	return host
}

func callDirectly(t *testing.T, address net.Addr, options []grpc.DialOption) (described, played codes.Code) {
	target := address.String()
	if address.Network() == "unix" {
		target = "unix:" + target
	}
	options = append(options, grpc.WithNoProxy(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	conn, err := grpc.NewClient(target, options...)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close() }()
	service := protov1.NewPluginClient(conn)
	_, describeErr := service.Describe(t.Context(), &protov1.DescribeRequest{})
	stream, err := service.Play(t.Context())
	if err == nil {
		_ = stream.Send(&protov1.Questions{}) // If it fails, Recv says why.
		_, err = stream.Recv()
	}
	return status.Code(describeErr), status.Code(err)
}
