# Which functions a method hands its arguments to, on the way to a result. Paths that can only throw are left out.

"An argument of the method, by position; its type; the tuple of its remaining arguments; a range; or a broadcast style."
struct Passed
    text::String
end
struct Constant
    value::Any
end
"A type with parameters that are not known."
struct Applied
    value::Any
end
struct Closure
    type::Any
end

# What these give is mostly of the type of their last argument, or of their first, so it is followed as that argument.
const LIKE_LAST = Set([:convert, :unalias, :oftype])
const LIKE_FIRST = Set([:similar, :copy, :copymutable, :empty, :emptymutable, :typeassert, :instantiate, :float, :abs, :zero, :one,
    :oneunit, :inv, :widen, :real, :conj, :+, :-, :*, :/, :div, :rem, :mod, :copyto!, :copymutable_oftype, :_unwrap, :broadcastable])
# These keep their arguments, to iterate over them later.
const KEEPERS = Set([:Generator, :zip, :Zip, :enumerate, :Enumerate, :Filter, :Flatten, :Stateful, :Rest, :Take, :Drop])

const KEYWORD_CALL = VERSION < v"1.9" ? :kwcall : Core.kwcall

function resolve(code, values, slots)
    code isa Core.SSAValue && return values[code.id]
    code isa Core.SlotNumber && return slots[code.id]
    code isa QuoteNode && return Constant(code.value)
    code isa GlobalRef && return isdefined(code.mod, code.name) ? Constant(getfield(code.mod, code.name)) : nothing
    return code isa Union{Function,Type,Int} ? Constant(code) : nothing
end

constant(value) = value isa Union{Constant,Applied} ? value.value : nothing
isthrower(f) = f === throw || (isnamed(f) && occursin(r"^_*(error|rethrow|throw)", string(nameof(f))))

if VERSION < v"1.6"
    isreturn(statement) = Meta.isexpr(statement, :return)
    branch(statement) = Meta.isexpr(statement, :gotoifnot) ? statement.args[2] : nothing
else
    isreturn(statement) = statement isa Core.ReturnNode
    branch(statement) = statement isa Core.GotoIfNot ? statement.dest : nothing
end

"For each statement, whether a `return` can follow it."
function returning(code, callees)
    live = falses(length(code) + 1)
    for _ in 1:3, at in length(code):-1:1
        statement = code[at]
        jump = branch(statement)
        live[at] = isreturn(statement) ? true :
            statement isa Core.GotoNode ? live[statement.label] :
            jump !== nothing ? live[at+1] || live[jump] : !isthrower(callees[at]) && live[at+1]
    end
    return live
end

function spellargument(value)
    value isa Passed && return endswith(value.text, "...") ? "_" : value.text
    known = value isa Constant ? value.value : nothing
    return known isa Int ? "i" : known isa Colon ? "c" : isnamed(known) || iswrapper(known) ? "=" * pathof(known) : "_"
end

"Notes one call in `found`, and gives what is known of its result."
function follow!(found, callee, args, captured, depth)
    f = constant(callee)
    VERSION < v"1.9" && f === Core.kwfunc && return Constant(KEYWORD_CALL)
    f === KEYWORD_CALL && length(args) > 1 && return follow!(found, args[2], args[3:end], captured, depth)
    if f === Core._apply_iterate
        inner = constant(args[2])
        spread = Any[]
        for arg in args[3:end]
            arg isa Vector ? append!(spread, arg) : push!(spread, arg isa Passed && endswith(arg.text, "...") ? Some(arg) : Some(nothing))
            arg isa Passed && !endswith(arg.text, "...") && push!(found, "iterate($(arg.text))")
        end
        return inner === nothing ? nothing : follow!(found, args[2], spread, captured, depth)
    end
    f === tuple && return any(arg -> arg isa Some, args) ? nothing : Any[args...]
    f === Core.apply_type && return constant(args[1]) isa Type ? Applied(args[1].value) : nothing
    f === typeof && return args[1] isa Passed && all(isdigit, args[1].text) ? Passed("t" * args[1].text) : nothing
    f === getfield && args[1] isa Closure && return get(captured, constant(args[2]), nothing)
    if f === getproperty && constant(args[1]) isa Module
        return constant(args[2]) isa Symbol ? Constant(valueof(args[1].value, args[2].value)) : nothing
    end
    if isfunctiontype(typeof(f)) && !isnamed(f)
        # The body of a method with keywords.
        depth < 4 && foreach(body -> walk!(found, body, Any[callee, (arg isa Some ? arg.value : arg for arg in args)...], captured, depth + 1), methods(f))
        return nothing
    end
    (isnamed(f) || iswrapper(f) || f isa Colon) && !isempty(args) || return nothing
    name = f isa Colon ? :(:) : nameof(f)
    spelled = [arg isa Some ? (arg.value === nothing ? "_..." : arg.value.text) : spellargument(arg) for arg in args]
    if !(f isa Core.Builtin) && name !== :_typeof_captured_variable && any(text -> occursin(r"^t?\d", text), spelled)
        push!(found, pathof(f) * "(" * join(spelled, ",") * ")")
        name in KEEPERS && foreach(text -> all(isdigit, text) && push!(found, "kept($text)"), spelled)
    end
    f isa Colon && return Passed("r")
    name === :combine_styles && return Passed("s")
    like = name in LIKE_LAST ? args[end] : name in LIKE_FIRST ? args[1] : nothing
    return like isa Passed ? like : nothing
end

"What each `where` variable is, if it is the type of an argument or an argument itself."
function statics(method, args)
    params = Base.unwrap_unionall(method.sig).parameters
    variables, signature = Any[], method.sig
    while signature isa UnionAll
        at = findfirst(param -> param === signature.var, params)
        selector = findfirst(param -> param isa DataType && param.name === Type.body.name && param.parameters[1] === signature.var, params)
        known(i) = i !== nothing && i <= length(args) && args[i] isa Passed && all(isdigit, args[i].text)
        push!(variables, known(at) ? Passed("t" * args[at].text) : known(selector) ? args[selector] : nothing)
        signature = signature.body
    end
    return variables
end

function walk!(found, method, args, captured, depth)
    source = try
        Base.uncompressed_ast(method)
    catch
        return # It is generated, or part of the language.
    end
    code = source.code
    slots = Any[get(args, at, nothing) for at in 1:length(source.slotflags)]
    slots[method.nargs+1:end] .= nothing
    values, callees, noted = Any[nothing for _ in code], Any[nothing for _ in code], [String[] for _ in code]
    variables = statics(method, args)
    function evaluate(statement, at)
        statement isa Expr || return resolve(statement, values, slots)
        statement.head === :static_parameter && return variables[statement.args[1]]
        if statement.head === :(=) && statement.args[1] isa Core.SlotNumber
            value, slot = evaluate(statement.args[2], at), statement.args[1].id
            return slots[slot] isa Passed && slots[slot].text != "r" ? value : (slots[slot] = value)
        end
        statement.head === :return && return evaluate(statement.args[1], at)
        statement.head in (:call, :new) || return nothing
        parts = Any[evaluate(part, at) for part in statement.args]
        if statement.head === :call
            callees[at] = constant(parts[1])
            return follow!(noted[at], parts[1], parts[2:end], captured, depth)
        end
        type = constant(parts[1])
        if type isa Type && type <: Function && depth < 4 && any(part -> part isa Passed, parts)
            fields = Dict{Any,Any}(zip(fieldnames(type), parts[2:end]))
            foreach(body -> walk!(noted[at], body, Any[Closure(type)], fields, depth + 1), methodsfor(Tuple{type,Vararg{Any}}))
        end
        return nothing
    end
    for (at, statement) in enumerate(code)
        values[at] = evaluate(statement, at)
    end
    live = returning(code, callees)
    foreach(at -> live[at] && append!(found, noted[at]), eachindex(code))
end

"Whether a program's own type can be, or be part of, an argument of this type."
isopen(type) = !(type isa DataType && isconcretetype(type)) && !(type isa Union && !isopen(type.a) && !isopen(type.b))

function calls(method::Method)
    params = Base.unwrap_unionall(method.sig).parameters[2:end]
    any(isopen, params) || return ""
    args = Any[nothing; [Passed(method.isva && at == method.nargs - 1 ? "$at..." : "$at") for at in 1:method.nargs-1]]
    found = String[]
    walk!(found, method, args, Dict(), 0)
    found = method.name in KEEPERS || method.module === Iterators ? filter(!startswith("kept("), found) : replace.(found, r"^kept\(" => "iterate(")
    isrelevant(call) = any(digits -> isopen(params[min(parse(Int, digits[1]), end)]), eachmatch(r"[(,]t?(\d+)", call))
    return join(filter(isrelevant, unique(found)), " ")
end
