// The names that Base and Core export, by the release that added them. They tell a name we lack from a misspelt one.

export const coreExports = `
  <: === AbstractArray AbstractChar AbstractFloat AbstractString Any ArgumentError Array AssertionError Bool
  BoundsError Char Core Cvoid DataType DenseArray DivideError DomainError ErrorException Exception Expr Float16
  Float32 Float64 Function GlobalRef IO InexactError InitError Int Int128 Int16 Int32 Int64 Int8 Integer
  InterruptException LineNumberNode LoadError Main Method MethodError Module NTuple NamedTuple Nothing Number
  OutOfMemoryError OverflowError Ptr QuoteNode ReadOnlyMemoryError Real Ref SegmentationFault Signed
  StackOverflowError String Symbol Task Tuple Type TypeError TypeVar UInt UInt128 UInt16 UInt32 UInt64 UInt8
  UndefInitializer UndefKeywordError UndefRefError UndefVarError Union UnionAll Unsigned Vararg VecElement WeakRef
  applicable eval fieldtype getfield ifelse invoke isa isdefined nfields nothing setfield! throw tuple typeassert
  typeof undef
`;

export const baseExportsByArrival = {
  "0.0": `
  ! != !== % & ' * + - / // : < << <= == => > >: >= >> >>> @MIME_str @__DIR__ @__FILE__ @__LINE__ @__MODULE__ @__dot__
  @allocated @assert @async @b_str @big_str @boundscheck @cfunction @cmd @debug @deprecate @doc @elapsed @enum @error
  @eval @evalpoly @fastmath @generated @gensym @goto @html_str @inbounds @info @inline @int128_str @isdefined @label
  @macroexpand @macroexpand1 @noinline @nospecialize @polly @r_str @raw_str @s_str @show @simd @specialize @static
  @sync @task @text_str @threadcall @time @timed @timev @uint128_str @v_str @view @views @warn ARGS AbstractChannel
  AbstractDict AbstractDisplay AbstractIrrational AbstractMatrix AbstractRange AbstractSet AbstractUnitRange
  AbstractVecOrMat AbstractVector Base BigFloat BigInt BitArray BitMatrix BitSet BitVector Broadcast C_NULL
  CapturedException CartesianIndex CartesianIndices Cchar Cdouble Cfloat Channel Cint Cintmax_t Clong Clonglong Cmd
  Colon Complex ComplexF16 ComplexF32 ComplexF64 CompositeException Condition Cptrdiff_t Cshort Csize_t Cssize_t
  Cstring Cuchar Cuint Cuintmax_t Culong Culonglong Cushort Cwchar_t Cwstring DEPOT_PATH DenseMatrix DenseVecOrMat
  DenseVector Dict DimensionMismatch Dims Docs ENDIAN_BOM ENV EOFError Enum ExponentialBackOff GC HTML IOBuffer
  IOContext IOStream IdDict IndexCartesian IndexLinear IndexStyle Inf Inf16 Inf32 Inf64 InsertionSort
  InvalidStateException Irrational Iterators KeyError LOAD_PATH Libc LinRange LinearIndices MIME MathConstants Matrix
  MergeSort Meta Missing MissingException NaN NaN16 NaN32 NaN64 OrdinalRange PROGRAM_FILE Pair PartialQuickSort
  PermutedDimsArray Pipe PipeBuffer ProcessFailedException QuickSort Rational RawFD ReentrantLock Regex RegexMatch
  RoundDown RoundFromZero RoundNearest RoundNearestTiesAway RoundNearestTiesUp RoundToZero RoundUp RoundingMode Set
  Some StackTraces StepRange StepRangeLen StridedArray StridedMatrix StridedVecOrMat StridedVector StringIndexError
  SubArray SubString SubstitutionString Sys SystemError TaskFailedException Text TextDisplay Threads Timer UnitRange
  VERSION Val VecOrMat Vector VersionNumber WeakKeyDict \\ ^ __precompile__ abs abs2 abspath accumulate accumulate!
  acos acosd acosh acot acotd acoth acsc acscd acsch adjoint all all! allunique angle any any! append! argmax argmin
  ascii asec asecd asech asin asind asinh asyncmap asyncmap! atan atand atanh atexit atreplinit axes backtrace
  basename big bind binomial bitstring broadcast broadcast! bswap bytes2hex bytesavailable cat catch_backtrace cbrt cd
  ceil cglobal checkbounds checkindex chmod chomp chop chown circcopy! circshift circshift! cis clamp clamp! cld close
  cmp coalesce code_lowered code_typed codepoint codeunit codeunits collect complex conj conj! convert copy copy!
  copysign copyto! cos cosc cosd cosh cospi cot cotd coth count count! count_ones count_zeros countlines cp csc cscd
  csch ctime cumprod cumprod! cumsum cumsum! current_task deepcopy deg2rad delete! deleteat! denominator detach
  devnull diff digits digits! dirname disable_sigint display displayable displaysize div divrem download dropdims dump
  eachindex eachline eachmatch eltype empty empty! endswith enumerate eof eps error esc escape_string evalfile exit
  exp exp10 exp2 expanduser expm1 exponent extrema factorial falses fd fdio fetch fieldcount fieldname fieldnames
  fieldoffset filemode filesize fill fill! filter filter! finalize finalizer findall findfirst findlast findmax
  findmax! findmin findmin! findnext findprev first firstindex fld fld1 fldmod fldmod1 flipsign float floatmax
  floatmin floor flush fma foldl foldr foreach frexp fullname functionloc gcd gcdx gensym get get! get_zero_subnormals
  gethostname getindex getkey getpid getproperty gperm hash haskey hasmethod hcat hex2bytes hex2bytes! homedir htol
  hton hvcat hypot identity ignorestatus im imag in include_dependency include_string indexin insert! instances
  intersect intersect! inv invmod invperm invpermute! isabspath isabstracttype isapprox isascii isassigned isbits
  isbitstype isblockdev ischardev iscntrl isconcretetype isconst isdigit isdir isdirpath isdispatchtuple isempty
  isequal iseven isfifo isfile isfinite isimmutable isinf isinteger isinteractive isless isletter islink islocked
  islowercase ismarked ismissing ismount isnan isnumeric isodd isone isopen ispath isperm ispow2 isprimitivetype
  isprint ispunct isqrt isreadable isreadonly isready isreal issetequal issetgid issetuid issocket issorted isspace
  issticky isstructtype issubnormal issubset istaskdone istaskfailed istaskstarted istextmime isuppercase isvalid
  iswritable isxdigit iszero iterate join joinpath keys keytype kill kron last lastindex lcm ldexp leading_ones
  leading_zeros length lock log log10 log1p log2 lowercase lowercasefirst lpad lstat lstrip ltoh macroexpand map map!
  mapfoldl mapfoldr mapreduce mapslices mark match max maximum maximum! maxintfloat merge merge! methods min minimum
  minimum! minmax missing mkdir mkpath mktemp mktempdir mod mod1 mod2pi modf mtime muladd mv nameof names ncodeunits
  ndigits ndims nextfloat nextind nextpow nextprod nonmissingtype normpath notify ntoh ntuple numerator objectid
  occursin oftype one ones oneunit open operm pairs parent parentindices parentmodule parse partialsort partialsort!
  partialsortperm partialsortperm! pathof peek permute! permutedims permutedims! pi pipeline pointer
  pointer_from_objref pop! popat! popdisplay popfirst! position powermod precision precompile prepend! prevfloat
  prevind prevpow print println printstyled process_exited process_running prod prod! promote promote_rule
  promote_shape promote_type propertynames push! pushdisplay pushfirst! put! pwd rad2deg rand randn range rationalize
  read read! readavailable readbytes! readchomp readdir readline readlines readlink readuntil real realpath
  redirect_stderr redirect_stdin redirect_stdout redisplay reduce reenable_sigint reim reinterpret relpath rem rem2pi
  repeat replace replace! repr reset reshape resize! rethrow retry reverse reverse! reverseind rm rot180 rotl90 rotr90
  round rounding rpad rsplit rstrip run schedule searchsorted searchsortedfirst searchsortedlast sec secd sech seek
  seekend seekstart selectdim set_zero_subnormals setdiff setdiff! setenv setindex! setprecision setproperty!
  setrounding show showable showerror sign signbit signed significand similar sin sinc sincos sind sinh sinpi size
  sizehint! sizeof skip skipchars skipmissing sleep something sort sort! sortperm sortperm! sortslices splice! split
  splitdir splitdrive splitext sprint sqrt stacktrace startswith stat stderr stdin stdout step stride strides string
  strip success sum sum! summary supertype symdiff symdiff! symlink systemerror take! tan tand tanh task_local_storage
  tempdir tempname textwidth thisind time time_ns timedwait titlecase to_indices touch trailing_ones trailing_zeros
  transcode transpose trues trunc truncate trylock tryparse typeintersect typejoin typemax typemin unescape_string
  union union! unique unique! unlock unmark unsafe_copyto! unsafe_load unsafe_pointer_to_objref unsafe_read
  unsafe_store! unsafe_string unsafe_trunc unsafe_wrap unsafe_write unsigned uperm uppercase uppercasefirst valtype
  values vcat vec view wait walkdir which widemul widen withenv write xor yield yieldto zero zeros zip | |> ~ ÷ π ℯ ∈
  ∉ ∋ ∌ ∘ √ ∛ ∩ ∪ ≈ ≉ ≠ ≡ ≢ ≤ ≥ ⊆ ⊇ ⊈ ⊉ ⊊ ⊋ ⊻
`,
  "1.1": `eachcol eachrow eachslice isnothing fieldtypes splitpath`,
  "1.2": `hasfield hasproperty`,
  "1.3": `sincosd`,
  "1.4": `only evalpoly pkgdir`,
  "1.5": `contains isdisjoint mergewith mergewith! ismutable bitreverse bitrotate @ccall @NamedTuple`,
  "1.6": `ComposedFunction addenv cispi sincospi insorted kron! readeach`,
  "1.7": `
  @atomic @atomicreplace @atomicswap @coalesce @something @lock AbstractMatch AbstractPattern
  ConcurrencyViolationError Returns current_exceptions errormonitor hvncat ismutabletype isunordered keepat!
  modifyfield! modifyproperty! nand nor ⊼ ⊽ redirect_stdio replacefield! replaceproperty! swapfield! swapproperty!
`,
  "1.8": `
  @lazy_str @showtime CanonicalIndexError LazyString allequal chopprefix chopsuffix closewrite diskstat eachsplit
  extrema! hardlink setcpuaffinity
`,
  "1.9": `
  @allocations AbstractSlices ColumnSlices RowSlices Slices getglobal setglobal! pkgversion stack splat @invoke
  @invokelatest @kwdef invokelatest
`,
  "1.10": `fourthroot ∜ tanpi @Kwargs`,
  "1.11": `
  Memory MemoryRef GenericMemory GenericMemoryRef AtomicMemory AtomicMemoryRef eachrsplit logrange copyline copyuntil
  in! @main IdSet
`,
  "1.12": `
  FieldError OncePerProcess OncePerTask OncePerThread ctruncate ltruncate rtruncate insertdims isdefinedglobal isfull
  waitall waitany Lockable
`,
  "1.6-1.10": `
  Argument CodeInfo CodeInstance Const GotoIfNot GotoNode InterConditional LineInfoNode
  MethodInstance NewvarNode PartialStruct PhiCNode PhiNode PiNode ReturnNode SSAValue SlotNumber UpsilonNode
  contractuser samefile unsafe_modify! unsafe_replace! unsafe_swap! '
`,
  "1.11-1.12": `
  @atomiconce @lock_conflicts @world DebugInfo EnterNode arrayref arrayset arraysize const_arrayref
  isexecutable memoryref modifyglobal! replaceglobal! setfieldonce! setglobalonce! setpropertyonce! swapglobal!
`,
} as const;
