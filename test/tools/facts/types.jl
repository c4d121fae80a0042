# Spelling types for the table.
const abbreviations = Dict{String,Int}()
const LONGEST_UNION = 60

variable(scope, var) = "'" * string(findlast(other -> other === var, scope))

"Brings a variable into scope, and gives its bounds as `lower<upper`."
function declare!(scope, var::TypeVar)
    bounds = (var.lb === Union{} ? "" : spell(var.lb, scope)) * "<" * (var.ub === Any ? "" : spell(var.ub, scope))
    push!(scope, var)
    return bounds
end

spellall(types, scope) = "{" * join([spell(type, scope) for type in types], ",") * "}"

function spellvararg(type, scope)
    body = Base.unwrap_unionall(type)
    if body isa DataType
        element, count = Base.rewrap_unionall(body.parameters[1], type), body.parameters[2]
    else
        element, count = isdefined(body, :T) ? body.T : Any, isdefined(body, :N) ? body.N : nothing
    end
    return "Vararg" * spellall(count isa Int || any(var -> var === count, scope) ? [element, count] : [element], scope)
end

function spell(type, scope)
    type isa TypeVar && return variable(scope, type)
    Base.isvarargtype(type) && return spellvararg(type, scope)
    type === Any && return "_"
    type === Union{} && return "Union{}"
    type isa Union{Int,Bool} && return string(type)
    type isa Float64 && return "~$type"
    type isa Symbol && Base.isidentifier(type) && return ":$type"
    type isa Type || return "?"
    isfunctiontype(type) && return isnamed(type.instance) ? "typeof{$(pathof(type.instance))}" : "?"
    iswrapper(type) && return occursin("#", pathof(type)) ? "?" : pathof(type)
    if type isa UnionAll
        inner = copy(scope)
        return "where{" * declare!(inner, type.var) * "," * spell(type.body, inner) * "}"
    end
    type isa Union || return occursin("#", pathof(type)) ? "?" : pathof(type) * spellall(type.parameters, scope)
    text = "Union" * spellall(Base.uniontypes(type), scope)
    return length(text) > LONGEST_UNION ? "\$$(get!(abbreviations, text, length(abbreviations) + 1))" : text
end
