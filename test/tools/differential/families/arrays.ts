// Making, reshaping, slicing and changing arrays.
import { choices, type Family } from "../grammar";

export const arrays: Family = {
  depth: 1,
  templates: choices`
    «zeros ones»(#Number, #n«∅ ,#n ,2,#n»)  fill(#any, #n«∅ ,#n»)  «trues falses»(#n, #n)  «Vector{#Number} Array{Any} BitArray collect float»(#array)
    «size axes length ndims eltype eachindex keys vec copy zero summary lastindex strides»(#array)  «size axes»(#array, #index)
    reshape(#array, «:,1 2,: :,3 1,:,1 2,2»)  dropdims(sum(#array, dims = #dim1), dims = #dim1)  «permutedims transpose adjoint rotl90 rotr90 rot180»(#matrix)
    permutedims(#cube, «(2,1,3) [3,1,2]»)  reverse(#array, dims = #dim)  circshift(#array, «#small (1,1)»)  repeat(#array, «#n #n,2 inner=2 outer=(1,2)»)
    #vector[«#index end : #index:end end:-1:1 [1,1] #bools Int[] [1␣2;2␣1]»]  #matrix[«#index end : 1:2 [2,1] [true,false]», «#index end : 2:end [1]»]
    #cube[«#index : 1:2», «#index :», «end : [1]»]  #array[«#index : CartesianIndex(#index,#index)»]  view(#matrix, «#index : 1:2», «#index : [2,1]»)
    let a = collect(#array); a[«#index end 1,1»] = #real; a end  let a = collect(#matrix); a[«: 1 1:2», «: 2»] .= #small; a end  let a = #array; a[a .> #n] end
    «vcat hcat»(«#array #vector #scalar», «#array #vector #scalar»)  cat(#array1, #array1, dims = «#dim (1,2)»)  [#matrix1 #matrix1; #matrix1 #matrix1]
    «push! pushfirst!»(collect(#vector), «#small #scalar»)  «pop! popfirst! empty! reverse!»(collect(#vector))  «append! prepend!»(collect(#vector), #numbers)
    «deleteat! splice!»(collect(#vector), «#index 1:2»)  insert!(collect(#numbers), #index, #small)  fill!(collect(#array), #real)  copyto!(zeros(4), #numbers)
    «CartesianIndices LinearIndices»(#array)  collect(«eachrow eachcol CartesianIndices»(#matrix))  CartesianIndex(#n, #n) «+ - < ==» CartesianIndex(#n, #n)
    #array «+ - * ==» #array  #array «* /» #number  #array1 «+ - ≈» #array1  map(#unary, #array)  map(#binary, #numbers, #numbers)  «show print»(#array)
    checkbounds(Bool, #array, #index)  get(#vector, #index, #scalar)  selectdim(#array, #dim, 1)  kron(#matrix, #matrix)  collect(1:«30 200») «.* ./» #real
    reshape(collect(1:1200), «30,40 2,600 600,2») .* #real  reinterpret(«UInt8 UInt64 Float64», collect(#ints))
  `,
};
