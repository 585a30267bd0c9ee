package wire

import (
	"encoding/binary"
	"unsafe"

	"google.golang.org/protobuf/proto"

	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// A frame crosses shared memory as one message, in the machine's byte order: the number
// of nanos and of words, as two uint32; the nanos; the words; and then the frame's other
// fields in protobuf's encoding. Most frames have no others, and so skip protobuf.

const countsSize = 8

// AppendQuestions appends the message for a frame.
func AppendQuestions(message []byte, q *protov1.Questions) ([]byte, error) {
	message = appendArrays(message, nil, q.Words)
	if len(q.Params)+len(q.Ended)+len(q.Starts) == 0 {
		return message, nil
	}
	questions := &protov1.Questions{Params: q.Params, Ended: q.Ended, Starts: q.Starts}
	return proto.MarshalOptions{}.MarshalAppend(message, questions)
}

// AppendAnswers appends the message for a frame.
func AppendAnswers(message []byte, a *protov1.Answers) ([]byte, error) {
	message = appendArrays(message, a.Nanos, a.Words)
	if len(a.Reasons)+len(a.WantsResult) == 0 {
		return message, nil
	}
	others := &protov1.Answers{Reasons: a.Reasons, WantsResult: a.WantsResult}
	return proto.MarshalOptions{}.MarshalAppend(message, others)
}

// ReadQuestions sets q from a message, whose memory its words then share.
func ReadQuestions(message []byte, q *protov1.Questions) (err error) {
	q.Params, q.Ended, q.Starts = nil, nil, nil
	_, q.Words, err = readArrays(message, q)
	return err
}

// ReadAnswers sets a from a message, whose memory its words and nanos then share.
func ReadAnswers(message []byte, a *protov1.Answers) (err error) {
	a.Reasons, a.WantsResult = nil, nil
	a.Nanos, a.Words, err = readArrays(message, a)
	return err
}

func appendArrays(message []byte, nanos []int64, words []int32) []byte {
	message = binary.NativeEndian.AppendUint32(message, uint32(len(nanos)))
	message = binary.NativeEndian.AppendUint32(message, uint32(len(words)))
	return append(append(message, view[byte](nanos)...), view[byte](words)...)
}

// readArrays reads the other fields into frame. The message must start an allocation,
// which aligns the arrays.
func readArrays(message []byte, frame proto.Message) (nanos []int64, words []int32, err error) {
	if len(message) < countsSize {
		return nil, nil, ErrTruncated
	}
	wordsStart := countsSize + 8*uint64(binary.NativeEndian.Uint32(message))
	end := wordsStart + 4*uint64(binary.NativeEndian.Uint32(message[4:]))
	if end > uint64(len(message)) {
		return nil, nil, ErrTruncated
	}
	if end < uint64(len(message)) {
		err = proto.Unmarshal(message[end:], frame)
	}
	return view[int64](message[countsSize:wordsStart]), view[int32](message[wordsStart:end]), err
}

// view returns the memory of a slice as numbers of another size.
func view[To, From byte | int32 | int64](from []From) []To {
	if len(from) == 0 {
		return nil
	}
	var to To
	return unsafe.Slice((*To)(unsafe.Pointer(&from[0])), uintptr(len(from))*unsafe.Sizeof(from[0])/unsafe.Sizeof(to))
}
