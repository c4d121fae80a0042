# Reads texts separated by NUL. For each statement that parses it writes its source, its `repr` and its `string`, and
# then a table of how the literals in them are shown; all separated by NUL.
for text in split(read(stdin, String), '\0')
    text, position = String(text), 1
    while position <= ncodeunits(text)
        start = position
        value, position = Meta.parse(text, position; raise = false, depwarn = false)
        Meta.isexpr(value, (:error, :incomplete)) && break
        value isa Union{Expr,Symbol,QuoteNode} || continue
        print(text[start:prevind(text, position)], '\0', repr(value), '\0', string(value), '\0')
    end
end
