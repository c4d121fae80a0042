# What an editor is told of an example's value, as `../read-value.ts` reads it.

const TABLE_LIMITS = (cells = 200_000, columns = 2000, bytes = 8 << 20)
const TABLES_JL = Base.PkgId(Base.UUID("bd369af6-aec1-5ad0-b16a-f7cc5008161c"), "Tables")

# A hidden value may be one that cannot be shown, which must not change the verdict.
function description(@nospecialize(value))
    fields = String[]
    try
        shown = IOBuffer()
        show_value(shown, value)
        position(shown) > OUTPUT_LIMIT[] && return fields
        push!(fields, string(typeof(value)), String(take!(shown)))
        append!(fields, value isa AbstractMatrix ? matrix_fields(value) : tables_jl_fields(value))
    catch
    end
    return fields
end

function matrix_fields(@nospecialize(matrix))
    isempty(matrix) && return String[]
    columns = Any[view(matrix, :, column) for column in Iterators.take(axes(matrix, 2), TABLE_LIMITS.columns)]
    return table_fields(1:size(matrix, 2), columns)
end

function tables_jl_fields(@nospecialize(value))
    Tables = get(Base.loaded_modules, TABLES_JL, nothing)
    (Tables === nothing || value isa Type || !Tables.istable(value)) && return String[]
    # Any other source of rows may be a stream, and reading it would leave none for the next example.
    Tables.columnaccess(value) || value isa AbstractVector || Tables.rows(value) isa AbstractVector || return String[]
    table = Tables.columns(value)
    names = collect(Any, Tables.columnnames(table))
    return table_fields(names, Any[Tables.getcolumn(table, name) for name in Iterators.take(names, TABLE_LIMITS.columns)])
end

# `columns` are those of the first `names`.
function table_fields(@nospecialize(names), columns::Vector{Any})
    isempty(columns) && return String[]
    height = Int(length(columns[1]))
    any(column -> length(column) != height, columns) && return String[]
    fields = String[string(height), string(length(names)), string(length(columns))]
    for (name, column) in zip(names, columns)
        push!(fields, string(name), string(eltype(column)))
    end
    bytes = 0
    for row in 1:min(height, TABLE_LIMITS.cells ÷ length(columns))
        for column in columns
            push!(fields, cell_field(column, firstindex(column) + row - 1))
            bytes += sizeof(fields[end])
        end
        bytes > TABLE_LIMITS.bytes && break
    end
    return fields
end

function cell_field(@nospecialize(column), @nospecialize(index))
    try
        cell = column[index]
        return cell === missing ? "" : string("=", cell)
    catch err
        return err isa UndefRefError ? "=#undef" : rethrow()
    end
end
