// Package relay lets a host play a plugin whose code runs in another program's process,
// such as a notebook or a test under a debugger.
//
// That program, the caller, listens on a loopback port, writes a [Ticket] to a private
// file, and gives the host "tournament relay-plugin FILE" as the plugin's command. The
// relay offers that port to the host as a PlainSocket of plugin.proto, with the ticket's
// token for its greeting. The Python SDK's _relay.py is a caller too.
package relay

import (
	"encoding/binary"
	"io"

	"google.golang.org/protobuf/proto"
)

// Command is the host's hidden command that runs a relay.
const Command = "relay-plugin"

// A Ticket tells a relay about its caller. Its file holds it as JSON.
type Ticket struct {
	// Port is where the caller listens, on 127.0.0.1.
	Port uint16 `json:"port"`
	// Token tells the relay from any other user's program that connects.
	Token string `json:"token"`
	// Description is the encoded answer to Describe. The relay answers by itself, so
	// that it can start while the caller is stopped in a debugger.
	Description []byte `json:"description"`
}

// Send writes one frame.
func Send(w io.Writer, frame proto.Message) error {
	data, err := proto.MarshalOptions{}.MarshalAppend(make([]byte, 4), frame)
	if err != nil {
		return err
	}
	binary.LittleEndian.PutUint32(data, uint32(len(data)-4))
	_, err = w.Write(data)
	return err
}

// Receive reads one frame. It returns io.EOF if the connection has ended between frames.
func Receive(r io.Reader, frame proto.Message) error {
	var length uint32
	if err := binary.Read(r, binary.LittleEndian, &length); err != nil {
		return err
	}
	data := make([]byte, length)
	if _, err := io.ReadFull(r, data); err != nil {
		return err
	}
	return proto.Unmarshal(data, frame)
}
