# Reads texts separated by NUL. For each statement that is an `Expr` it writes its source, its `repr` and its `string`,
# each followed by NUL. Literals are made plain first, so that only the printing of syntax is compared.
plain(x::Expr) = Expr(x.head, Any[plain(arg) for arg in x.args]...)
plain(x::QuoteNode) = QuoteNode(plain(x.value))
plain(::String) = "s"
plain(::Union{AbstractFloat,Unsigned,Char}) = 1
plain(x) = x

for text in split(read(stdin, String), '\0')
    text, position = String(text), 1
    while position <= ncodeunits(text)
        start = position
        value, position = Meta.parse(text, position; raise = false, depwarn = false)
        Meta.isexpr(value, (:error, :incomplete)) && break
        value isa Expr || continue
        print(text[start:prevind(text, position)], '\0', repr(plain(value)), '\0', string(plain(value)), '\0')
    end
end
