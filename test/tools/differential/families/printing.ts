// Streams, and the ways of printing a value.
import { choices, type Family } from "../grammar";

export const printing: Family = {
  depth: 2,
  templates: choices`
    «print println show display»(«#any #dict #set»)  «repr string summary»(#any)  sprint(«show print», #any, context = :«compact limit» => true)  repr("text/plain", #any)
    let io = IOBuffer(); «print show println»(io, #any); write(io, #string); String(take!(io)) end  let io = IOBuffer(); (write(io, «#int #float #char #ints»), take!(io)) end
    «readline readlines read eof peek countlines bytesavailable readchomp»(IOBuffer(#string))  read(IOBuffer(#string), «String Char UInt8 UInt16 #n»)
    «readuntil(IOBuffer(#string),#char readline(IOBuffer(#string) readlines(IOBuffer(#string)», keep = #truth)  printstyled(#any, color = :red)
    let io = IOBuffer(#string); «seek skip»(io, #n); (position(io), read(io, String), eof(io)) end  let io = IOBuffer(); print(io, #string); «seekstart(io) truncate(io,#n)»; io end
    @show #any  dump(«#scalar #tuple #named #ints»)  «Some Ref»(#any)  Any[#any, #any]  Any[#any #scalar]  [#scalar #scalar; #scalar #scalar]  Dict(1 => #any)
  `,
};
