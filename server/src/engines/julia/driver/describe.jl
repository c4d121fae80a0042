# What an editor is told of an example's value, as `../read-value.ts` reads it.

const TABLE_LIMITS = (rows = 1000, columns = 100)

# A hidden value may be one that cannot be shown, which must not change the verdict.
function description(@nospecialize(value))
    try
        shown = IOBuffer()
        show_value(shown, value)
        fields = [string(typeof(value)), String(take!(shown))]
        sizeof(fields[2]) > OUTPUT_LIMIT[] && return String[]
        value isa AbstractMatrix && !isempty(value) || return fields
        rows = Iterators.take(axes(value, 1), TABLE_LIMITS.rows)
        columns = Iterators.take(axes(value, 2), TABLE_LIMITS.columns)
        push!(fields, string(eltype(value)), string(length(columns)))
        for row in rows, column in columns
            cell = value[row, column]
            push!(fields, cell === missing ? "" : string("=", cell))
        end
        return fields
    catch
        return String[]
    end
end
