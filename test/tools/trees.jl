# Reads texts separated by NUL, and writes for each one line: the trees of its statements, separated by tabs, in the
# notation of test/syntax/tree-text.ts. A statement that does not parse gives `ERROR message` and ends the line.
function escaped(text)
    sprint() do io
        for char in text
            if !isvalid(char) || char < ' ' || char in "\"\\\x7f"
                foreach(byte -> print(io, '\\', string(byte, base = 16), ';'), codeunits(string(char)))
            else
                print(io, char)
            end
        end
    end
end

tree(x::Expr) = "(" * join(String[string(x.head); String[tree(arg) for arg in x.args]], " ") * ")"
tree(x::QuoteNode) = "(inert $(tree(x.value)))"
tree(x::LineNumberNode) = "#$(x.line)"
tree(x::GlobalRef) = "$(x.mod).$(x.name)"
tree(x::Symbol) = escaped(String(x))
tree(x::String) = "\"$(escaped(x))\""
tree(x::AbstractFloat) = "$(typeof(x)):$(string(reinterpret(UInt64, Float64(x)), base = 16))"
tree(x::Char) = "Char:$(Int(x))"
tree(x::Unsigned) = "$(typeof(x)):$(string(x))"
tree(x::Bool) = "#$x"
tree(::Nothing) = "#nothing"
tree(x) = string(x)

for text in split(read(stdin, String), '\0')
    text, position, trees = String(text), 1, String[]
    while position <= ncodeunits(text)
        try
            value, position = Meta.parse(text, position; depwarn = false)
            Meta.isexpr(value, :incomplete) && throw(Meta.ParseError(value.args[1]))
            value === nothing || push!(trees, tree(value))
        catch error
            push!(trees, "ERROR " * escaped(error isa Meta.ParseError ? error.msg : "internal"))
            break
        end
    end
    println(join(trees, '\t'))
end
