// Command conditions reports each if or switch statement that changes state before its
// condition, as in "if x++; x > limit". A declaration with := is allowed there.
// golangci-lint has no such rule.
//
// Its arguments are Go files. It passes over generated ones.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
)

func main() {
	files, found := token.NewFileSet(), false
	for _, path := range os.Args[1:] {
		file, err := parser.ParseFile(files, path, nil, parser.ParseComments)
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
		if ast.IsGenerated(file) {
			continue
		}
		for node := range ast.Preorder(file) {
			if statement := initOf(node); statement != nil && !declares(statement) {
				fmt.Printf("%v: put this statement on a line of its own\n", files.Position(statement.Pos()))
				found = true
			}
		}
	}
	if found {
		os.Exit(1)
	}
}

// initOf returns the statement before a node's condition, or nil.
func initOf(node ast.Node) ast.Stmt {
	switch node := node.(type) {
	case *ast.IfStmt:
		return node.Init
	case *ast.SwitchStmt:
		return node.Init
	case *ast.TypeSwitchStmt:
		return node.Init
	}
	return nil
}

func declares(statement ast.Stmt) bool {
	assignment, ok := statement.(*ast.AssignStmt)
	return ok && assignment.Tok == token.DEFINE
}
