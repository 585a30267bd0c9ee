package launch

import (
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// lengthSize is the size of the number that goes before each frame on a plain socket.
const lengthSize = 4

// plainTransport is a socket without gRPC, for a plugin that offers one.
type plainTransport struct {
	conn    net.Conn
	replies *bufio.Reader
	limit   int // of a frame of answers, in bytes

	buffer  []byte
	answers protov1.Answers
}

// connectPlain applies the rules for the handshake's address. The connection ends with the process.
func (p *Process) connectPlain(socket *protov1.PlainSocket, limit int) error {
	network, address, err := p.child.PluginToHost(socket.Network, socket.Address)
	if err != nil {
		return err
	}
	if network != "unix" && network != "tcp" {
		return fmt.Errorf("its plain socket is on the network %q, and not on unix or tcp", network)
	}
	conn, err := new(net.Dialer).DialContext(p.ctx, network, address)
	if err != nil {
		return fmt.Errorf("its plain socket cannot be reached: %w", err)
	}
	context.AfterFunc(p.ctx, func() { _ = conn.Close() })
	p.transport = &plainTransport{conn: conn, replies: bufio.NewReaderSize(conn, wire.BufferSize), limit: limit}
	_, err = conn.Write(socket.Greeting)
	return err
}

func (t *plainTransport) send(_ context.Context, questions *protov1.Questions) (err error) {
	t.buffer, err = proto.MarshalOptions{}.MarshalAppend(append(t.buffer[:0], make([]byte, lengthSize)...), questions)
	if err != nil {
		return err
	}
	binary.LittleEndian.PutUint32(t.buffer, uint32(len(t.buffer)-lengthSize))
	_, err = t.conn.Write(t.buffer)
	return err
}

func (t *plainTransport) receive(ctx context.Context) (*protov1.Answers, error) {
	if err := t.read(lengthSize); err != nil {
		return nil, err
	}
	length := int64(binary.LittleEndian.Uint32(t.buffer))
	if length > int64(t.limit) {
		cause := fmt.Sprintf("its frame is too large: it claims %d bytes, and the limit is %d", length, t.limit)
		return nil, &Fault{record.Malformed, cause}
	}
	if err := t.read(int(length)); err != nil {
		return nil, err
	}
	return &t.answers, unreadable(ctx, proto.Unmarshal(t.buffer, &t.answers))
}

func (t *plainTransport) read(size int) error {
	t.buffer = slices.Grow(t.buffer[:0], size)[:size]
	_, err := io.ReadFull(t.replies, t.buffer)
	return err
}
