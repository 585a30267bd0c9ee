package launch

import (
	"context"
	"crypto/rand"
	"runtime"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

// The variable that gives a plugin its token, and the gRPC metadata that carries the token
// in each call. docs/protocol.md specifies both.
const (
	tokenVariable = "TOURNAMENT_TOKEN"
	tokenMetadata = "tournament-token"
)

// pluginsUseTCP is true where go-plugin listens on a port, and not on a Unix socket in a
// private folder. Elsewhere TLS would only slow each frame down.
const pluginsUseTCP = runtime.GOOS == "windows"

// client is go-plugin's client. It proves to a plugin that the caller is its host, since any
// user of the machine can connect to a TCP port.
//
// A plugin built on go-plugin, with any release's SDK, takes up an offer of mutual TLS, and
// then accepts only this host's certificate. Any other plugin ignores the offer and is called
// without TLS. It can check the token instead, as the Python SDK does.
type client struct {
	config *plugin.ClientConfig
	plugin *plugin.Client
	token  token
}

func newClient(offerTLS bool, config *plugin.ClientConfig) *client {
	c := &client{config: config, token: token(rand.Text())}
	config.AutoMTLS = offerTLS
	config.GRPCDialOptions = append(config.GRPCDialOptions, grpc.WithPerRPCCredentials(c.token))
	c.plugin = plugin.NewClient(config)
	return c
}

// Client starts the plugin and connects to it.
func (c *client) Client() (plugin.ClientProtocol, error) {
	if _, err := c.plugin.Start(); err != nil {
		return nil, err
	}
	// go-plugin sets RootCAs to the certificate in the plugin's handshake, if there is one.
	if tls := c.config.TLSConfig; tls != nil && tls.RootCAs == nil {
		c.config.TLSConfig = nil
	}
	return c.plugin.Client()
}

func (c *client) Kill() { c.plugin.Kill() }

// A token is a secret of the host and one plugin process, as gRPC call credentials.
type token string

// setting returns the token as an entry of the plugin's environment.
func (t token) setting() string { return tokenVariable + "=" + string(t) }

func (t token) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return map[string]string{tokenMetadata: string(t)}, nil
}

func (token) RequireTransportSecurity() bool { return false }
