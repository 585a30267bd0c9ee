from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Question(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    QUESTION_UNSPECIFIED: _ClassVar[Question]
    QUESTION_ROOT: _ClassVar[Question]
    QUESTION_CROSS_EDGE: _ClassVar[Question]
    QUESTION_BASIS: _ClassVar[Question]
    QUESTION_FINISHED: _ClassVar[Question]

class Change(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CHANGE_RAISE: _ClassVar[Change]
    CHANGE_REMOVE_EDGE: _ClassVar[Change]
    CHANGE_REMOVE_VERTEX: _ClassVar[Change]
    CHANGE_CONTRACT: _ClassVar[Change]

class Answer(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ANSWER_UNSPECIFIED: _ClassVar[Answer]
    ANSWER_ROOT: _ClassVar[Answer]
    ANSWER_MORE: _ClassVar[Answer]
    ANSWER_TAKE: _ClassVar[Answer]
    ANSWER_BASIS: _ClassVar[Answer]
    ANSWER_FAILED: _ClassVar[Answer]
    ANSWER_REFUSED: _ClassVar[Answer]
    ANSWER_DONE: _ClassVar[Answer]
QUESTION_UNSPECIFIED: Question
QUESTION_ROOT: Question
QUESTION_CROSS_EDGE: Question
QUESTION_BASIS: Question
QUESTION_FINISHED: Question
CHANGE_RAISE: Change
CHANGE_REMOVE_EDGE: Change
CHANGE_REMOVE_VERTEX: Change
CHANGE_CONTRACT: Change
ANSWER_UNSPECIFIED: Answer
ANSWER_ROOT: Answer
ANSWER_MORE: Answer
ANSWER_TAKE: Answer
ANSWER_BASIS: Answer
ANSWER_FAILED: Answer
ANSWER_REFUSED: Answer
ANSWER_DONE: Answer

class DescribeRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class Description(_message.Message):
    __slots__ = ("name", "version", "description", "kind", "params", "files", "shared_memory", "stack_on_quit", "later_params", "plain_socket")
    class Kind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = ()
        KIND_UNSPECIFIED: _ClassVar[Description.Kind]
        KIND_STRATEGY: _ClassVar[Description.Kind]
        KIND_SOLVER: _ClassVar[Description.Kind]
    KIND_UNSPECIFIED: Description.Kind
    KIND_STRATEGY: Description.Kind
    KIND_SOLVER: Description.Kind
    NAME_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    SHARED_MEMORY_FIELD_NUMBER: _ClassVar[int]
    STACK_ON_QUIT_FIELD_NUMBER: _ClassVar[int]
    LATER_PARAMS_FIELD_NUMBER: _ClassVar[int]
    PLAIN_SOCKET_FIELD_NUMBER: _ClassVar[int]
    name: str
    version: str
    description: str
    kind: Description.Kind
    params: _containers.RepeatedCompositeFieldContainer[Param]
    files: _containers.RepeatedScalarFieldContainer[str]
    shared_memory: bool
    stack_on_quit: bool
    later_params: bool
    plain_socket: PlainSocket
    def __init__(self, name: _Optional[str] = ..., version: _Optional[str] = ..., description: _Optional[str] = ..., kind: _Optional[_Union[Description.Kind, str]] = ..., params: _Optional[_Iterable[_Union[Param, _Mapping]]] = ..., files: _Optional[_Iterable[str]] = ..., shared_memory: _Optional[bool] = ..., stack_on_quit: _Optional[bool] = ..., later_params: _Optional[bool] = ..., plain_socket: _Optional[_Union[PlainSocket, _Mapping]] = ...) -> None: ...

class PlainSocket(_message.Message):
    __slots__ = ("network", "address", "greeting")
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    ADDRESS_FIELD_NUMBER: _ClassVar[int]
    GREETING_FIELD_NUMBER: _ClassVar[int]
    network: str
    address: str
    greeting: bytes
    def __init__(self, network: _Optional[str] = ..., address: _Optional[str] = ..., greeting: _Optional[bytes] = ...) -> None: ...

class Param(_message.Message):
    __slots__ = ("name", "description", "default_value", "min", "max", "choices")
    NAME_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_VALUE_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    name: str
    description: str
    default_value: Value
    min: float
    max: float
    choices: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., default_value: _Optional[_Union[Value, _Mapping]] = ..., min: _Optional[float] = ..., max: _Optional[float] = ..., choices: _Optional[_Iterable[str]] = ...) -> None: ...

class Value(_message.Message):
    __slots__ = ("int_value", "float_value", "bool_value", "text_value")
    INT_VALUE_FIELD_NUMBER: _ClassVar[int]
    FLOAT_VALUE_FIELD_NUMBER: _ClassVar[int]
    BOOL_VALUE_FIELD_NUMBER: _ClassVar[int]
    TEXT_VALUE_FIELD_NUMBER: _ClassVar[int]
    int_value: int
    float_value: float
    bool_value: bool
    text_value: str
    def __init__(self, int_value: _Optional[int] = ..., float_value: _Optional[float] = ..., bool_value: _Optional[bool] = ..., text_value: _Optional[str] = ...) -> None: ...

class Questions(_message.Message):
    __slots__ = ("params", "ended", "starts", "words")
    class ParamsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Value
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Value, _Mapping]] = ...) -> None: ...
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    ENDED_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    params: _containers.MessageMap[str, Value]
    ended: _containers.RepeatedScalarFieldContainer[int]
    starts: _containers.RepeatedCompositeFieldContainer[Start]
    words: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, params: _Optional[_Mapping[str, Value]] = ..., ended: _Optional[_Iterable[int]] = ..., starts: _Optional[_Iterable[_Union[Start, _Mapping]]] = ..., words: _Optional[_Iterable[int]] = ...) -> None: ...

class Start(_message.Message):
    __slots__ = ("game", "seed", "vertices", "ends", "weights", "lower_bound", "cpu_seconds")
    GAME_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    ENDS_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    LOWER_BOUND_FIELD_NUMBER: _ClassVar[int]
    CPU_SECONDS_FIELD_NUMBER: _ClassVar[int]
    game: int
    seed: int
    vertices: int
    ends: _containers.RepeatedScalarFieldContainer[int]
    weights: _containers.RepeatedScalarFieldContainer[float]
    lower_bound: int
    cpu_seconds: float
    def __init__(self, game: _Optional[int] = ..., seed: _Optional[int] = ..., vertices: _Optional[int] = ..., ends: _Optional[_Iterable[int]] = ..., weights: _Optional[_Iterable[float]] = ..., lower_bound: _Optional[int] = ..., cpu_seconds: _Optional[float] = ...) -> None: ...

class Answers(_message.Message):
    __slots__ = ("words", "reasons", "nanos", "wants_result")
    WORDS_FIELD_NUMBER: _ClassVar[int]
    REASONS_FIELD_NUMBER: _ClassVar[int]
    NANOS_FIELD_NUMBER: _ClassVar[int]
    WANTS_RESULT_FIELD_NUMBER: _ClassVar[int]
    words: _containers.RepeatedScalarFieldContainer[int]
    reasons: _containers.RepeatedScalarFieldContainer[str]
    nanos: _containers.RepeatedScalarFieldContainer[int]
    wants_result: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, words: _Optional[_Iterable[int]] = ..., reasons: _Optional[_Iterable[str]] = ..., nanos: _Optional[_Iterable[int]] = ..., wants_result: _Optional[_Iterable[int]] = ...) -> None: ...
# mypy: allow-any-generics
