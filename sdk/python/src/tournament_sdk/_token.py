"""Keeps other users of the machine from calling a plugin that listens on a TCP port."""

from __future__ import annotations

import hmac
import os
from collections.abc import Callable
from typing import NoReturn, TypeVar

import grpc

Request = TypeVar("Request")
Response = TypeVar("Response")


class TokenCheck(grpc.ServerInterceptor):
    """Refuses each call that lacks the token which the host put in the environment.

    A host that gives no token is served without one.
    """

    def __init__(self) -> None:
        self._token = os.environ.get("TOURNAMENT_TOKEN", "").encode()

    def intercept_service(
        self,
        continuation: Callable[
            [grpc.HandlerCallDetails], grpc.RpcMethodHandler[Request, Response] | None
        ],
        handler_call_details: grpc.HandlerCallDetails,
    ) -> grpc.RpcMethodHandler[Request, Response] | None:
        given = dict(handler_call_details.invocation_metadata).get("tournament-token", "")
        if not self._token or hmac.compare_digest(str(given).encode(), self._token):
            return continuation(handler_call_details)
        # A stream handler runs at once, where a unary one would first wait for the request.
        return grpc.stream_stream_rpc_method_handler(_refuse)


def _refuse(_: object, context: grpc.ServicerContext) -> NoReturn:
    context.abort(grpc.StatusCode.UNAUTHENTICATED, "only this plugin's host may call it")
