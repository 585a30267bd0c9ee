// Package protov1 is the generated code of plugin.proto, version 1 of the
// protocol between the host and its plugins. Plugin authors need only the sdk
// package.
package protov1
