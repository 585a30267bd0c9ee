package entrant

import (
	"cmp"
	"context"
	"errors"

	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// This file makes programs of entries from repositories.

// ResolveFolder builds a copy of a folder in scratch, as if it had been pushed and entered.
func (r *Registry) ResolveFolder(ctx context.Context, folder, scratch string) (*Entrant, error) {
	build := func(b *install.Builder) (*install.Entry, error) { return b.BuildFolder(ctx, folder, scratch) }
	p, err := r.entry(ctx, spec.Source{URL: folder}, build)
	if err != nil {
		return nil, err
	}
	return r.newEntrant(spec.Entrant{}, p)
}

func (r *Registry) fromSource(ctx context.Context, source spec.Source) (*program, error) {
	if err := source.Check(); err != nil {
		return nil, err
	}
	return r.entry(ctx, source, func(b *install.Builder) (*install.Entry, error) { return b.Get(ctx, source) })
}

// entry returns a program even for an entry that cannot be fetched, built or started, so that
// the others can play.
func (r *Registry) entry(
	ctx context.Context, source spec.Source, build func(*install.Builder) (*install.Entry, error),
) (*program, error) {
	p, err := r.newProgram(true)
	if err != nil {
		return nil, err
	}
	builder := &install.Builder{Confined: p.confined, Private: r.Confinement.private(), Log: r.Log, Note: r.note}
	if p.confined != record.Unconfined {
		builder.Means = *r.Confinement.means
	}
	p.source = source.Public()
	p.entry, err = build(builder)
	if err == nil {
		err = r.prepareEntry(ctx, p)
	}
	failure, failed := errors.AsType[*install.Failure](err)
	if !failed {
		return p, err
	}
	p.failure, p.entry = failure, &failure.Entry
	name := cmp.Or(p.entry.Manifest.Name, source.Name())
	p.description = &protov1.Description{Name: name}
	return p, nil
}

// prepareEntry starts a built entry once. If that fails, the error is an [*install.Failure].
func (r *Registry) prepareEntry(ctx context.Context, p *program) error {
	err := r.startEntry(ctx, p)
	if _, ofHost := errors.AsType[*launch.HostError](err); err == nil || ofHost || ctx.Err() != nil {
		return err
	}
	cause := "it could not be started: " + err.Error()
	return &install.Failure{Cause: cause, Log: append(p.entry.Log(), cause+"\n"...), Entry: *p.entry}
}

func (r *Registry) startEntry(ctx context.Context, p *program) error {
	e := p.entry
	command, err := e.Locate(e.Manifest.Command)
	if err != nil {
		return err
	}
	p.config.Command, p.config.Dir, p.stdio = command.Args, e.Dir(), e.Manifest.Protocol == spec.Stdio
	if p.confined != record.Unconfined {
		if err := r.Confinement.apply(ctx, p, command); err != nil {
			return err
		}
		e.Show(&p.config.Policy.View)
	}
	p.config.Env = append(p.config.Env, e.Environment(p.config.Env)...)
	named := append([]string{command.File}, e.Manifest.Command[1:]...)
	if err := p.describe(ctx, e.Manifest.Name, named, r.Log); err != nil {
		return err
	}
	p.description.Name = e.Manifest.Name
	return nil
}
