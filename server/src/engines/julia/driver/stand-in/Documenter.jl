# Takes Documenter's place where the environment lacks it, so that `docs/make.jl` can get as far as `makedocs`.
# It has the names that such scripts use. What only shapes the site accepts anything and does nothing.
module Documenter

export makedocs, deploydocs, doctest, hide, asset, DocMeta, Remotes, RawHTMLHeadContent, KaTeX, MathJax, MathJax2, MathJax3

const DRIVER = Main.JLDoctestDriver
const DOCUMENTER_VERSION = v"1.17.0"

abstract type Plugin end
abstract type Writer end

for name in (:HTML, :LaTeX, :KaTeX, :MathJax, :MathJax2, :MathJax3, :RawHTMLHeadContent)
    @eval struct $name <: Writer
        $name(arguments...; keywords...) = new()
    end
end

module Remotes
abstract type Remote end
for name in (:GitHub, :GitLab, :URL)
    @eval struct $name <: Remote
        $name(arguments...) = new()
    end
end
end

module DocMeta
import ..DRIVER
const SETTINGS = IdDict{Module,Dict{Symbol,Any}}()
getdocmeta(mod::Module) = get!(Dict{Symbol,Any}, SETTINGS, mod)
getdocmeta(mod::Module, key::Symbol, default = nothing) = get(getdocmeta(mod), key, default)
function setdocmeta!(mod::Module, key::Symbol, value; recursive = false, warn = true)
    for each in (recursive ? DRIVER.Survey.module_tree(mod) : [mod])
        getdocmeta(each)[key] = value
    end
end
end

asset(arguments...; keywords...) = nothing
except(classes::Symbol...) = Symbol[]
hide(pages...) = pages

function makedocs end
function deploydocs end

function doctest(package::Module; manual = true, keywords...)
    pages = manual === true ? joinpath(dirname(dirname(pathof(package))), "docs", "src") : nothing
    return doctest(pages, [package]; keywords...)
end

# Inside a test set, a test set in an example prints no summary.
function doctest(source, modules; doctestfilters = [], keywords...)
    root = mktempdir()
    check() = makedocs(; root = root, source = something(source, root), modules = modules, doctestfilters = doctestfilters)
    Test = DRIVER.standard_library("Test")
    return Core.eval(@__MODULE__, :($Test.@testset "Doctests" begin $check() end))
end

end
