// Package sdk is all that the author of a tournament plugin imports.
//
// A plugin is a [Strategy], which answers the three questions of the
// Freedman-Hastings reduction, or a [Solver], which returns a whole basis. Its
// main function describes it in a [Plugin] and calls [Serve].
//
// Write the methods as if for one game. The SDK plays many at once and keeps
// each one's graph current, but it never calls two methods at the same time. A
// game must depend on nothing but its [Game]: draw randomness from Game.Rand,
// and keep state in the value that NewStrategy returns, never in a global.
package sdk

import (
	"errors"
	"fmt"

	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Plugin describes a strategy or a solver. Set exactly one of NewStrategy and
// Solver.
type Plugin struct {
	// Name is the entrant's name in a suite that gives no other. It is required.
	Name string
	// Version is free text, stored with every run.
	Version string
	// Description is one line for "tournament plugin list".
	Description string
	// Params are the parameters that a suite may set. The host checks their
	// values before any game starts.
	Params []Param

	// NewStrategy is called once for each game that needs a choice, with the
	// input graph in view. What it returns may keep state until the game ends.
	NewStrategy func(*Game) Strategy
	// Solver is called once for each game.
	Solver Solver
}

// Solver finds a whole basis.
type Solver interface {
	// Solve returns edges - vertices + components independent simple cycles, each
	// as its edges in walking order. A loop is a cycle of length 1. An error
	// forfeits the game.
	Solve(g *Game) ([][]EdgeID, error)
}

// ErrTooLarge is how a [Solver] declines a graph past its limits. It may be wrapped.
var ErrTooLarge = errors.New("the graph is too large")

func (p Plugin) describe() (*protov1.Description, error) {
	d := &protov1.Description{Name: p.Name, Version: p.Version, Description: p.Description, LaterParams: true}
	switch {
	case p.Name == "":
		return nil, errors.New("the sdk.Plugin has no Name")
	case (p.NewStrategy == nil) == (p.Solver == nil):
		return nil, fmt.Errorf("plugin %s: set exactly one of NewStrategy and Solver", p.Name)
	case p.Solver != nil:
		d.Kind = protov1.Description_KIND_SOLVER
	default:
		d.Kind = protov1.Description_KIND_STRATEGY
	}
	for _, param := range p.Params {
		described := &protov1.Param{
			Name: param.Name, Description: param.Description,
			DefaultValue: wire.ToValue(param.Default), Choices: param.Choices,
		}
		if described.DefaultValue == nil {
			return nil, fmt.Errorf("plugin %s: the Default of parameter %q is a %T; use an int, float64, bool or string",
				p.Name, param.Name, param.Default)
		}
		value := described.DefaultValue
		described.Min, described.Max = param.bounds(float64(value.GetIntValue()) + value.GetFloatValue())
		d.Params = append(d.Params, described)
	}
	return d, nil
}
