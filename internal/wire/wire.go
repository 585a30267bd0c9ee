// Package wire holds what the two ends of the plugin protocol share: the
// handshake, and the records that frames are made of. plugin.proto is the
// specification.
package wire

import (
	"errors"

	"github.com/hashicorp/go-plugin"

	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// The go-plugin handshake, and the environment that the host gives a plugin.
const (
	Version     = 1
	CookieKey   = "TOURNAMENT_PLUGIN"
	CookieValue = "cycle-basis"
	LogLevelKey = "TOURNAMENT_LOG_LEVEL"
	// PluginName is the one entry of go-plugin's plugin set.
	PluginName = "plugin"
)

// Handshake returns what both ends give go-plugin.
func Handshake() plugin.HandshakeConfig {
	return plugin.HandshakeConfig{ProtocolVersion: Version, MagicCookieKey: CookieKey, MagicCookieValue: CookieValue}
}

// MaxGames bounds the game numbers on one stream.
const MaxGames = 1 << 16

// Window is the HTTP/2 flow-control window of both ends. Fixing it turns off
// gRPC's bandwidth probes, which would add two packets to every round trip.
const Window = 1 << 30

// BufferSize is the socket buffer of both ends, large enough that a full frame
// takes one system call.
const BufferSize = 256 << 10

// Session is a plugin as its host sees it, in another process or in this one.
type Session interface {
	Describe() *protov1.Description
	// Exchange answers a frame. The answers are valid until the next call.
	Exchange(*protov1.Questions) (*protov1.Answers, error)
}

// Record is one question or one answer.
type Record struct {
	Game int32
	Kind int32 // a protov1.Question or protov1.Answer
	Body []int32
}

const headerWords = 3

// ErrTruncated reports a record or a cycle that its frame does not hold.
var ErrTruncated = errors.New("a record runs past the end of its frame")

// Next splits the first record off words.
func Next(words []int32) (record Record, rest []int32, err error) {
	if len(words) < headerWords || uint(words[2]) > uint(len(words)-headerWords) {
		return Record{}, nil, ErrTruncated
	}
	end := headerWords + int(words[2])
	return Record{words[0], words[1], words[headerWords:end:end]}, words[end:], nil
}

// Append adds a record to words.
func Append[Kind protov1.Question | protov1.Answer](words []int32, game int32, kind Kind, body ...int32) []int32 {
	return append(append(words, game, int32(kind), int32(len(body))), body...)
}
