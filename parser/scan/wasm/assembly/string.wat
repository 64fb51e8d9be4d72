;; Makes a string of UTF-16 units in the lane's memory, with the engine's own string builtins. They take only
;; a garbage-collected array, which AssemblyScript cannot express and Node 20 cannot load, so this is a module apart.
(module
  (type $units (array (mut i16)))
  (import "wasm:js-string" "fromCharCodeArray"
    (func $fromCharCodeArray (param (ref null $units) i32 i32) (result (ref extern))))
  (import "lane" "memory" (memory 1))
  (import "lane" "mostUnits" (global $mostUnits i32))
  (global $copy (ref $units) (array.new_default $units (global.get $mostUnits)))
  (func (export "stringAt") (param $address i32) (param $count i32) (result (ref extern))
    (local $copy (ref $units))
    (local $index i32)
    (local.set $copy (global.get $copy))
    (loop $next
      (array.set $units (local.get $copy) (local.get $index)
        (i32.load16_u (i32.add (local.get $address) (i32.shl (local.get $index) (i32.const 1)))))
      (local.set $index (i32.add (local.get $index) (i32.const 1)))
      (br_if $next (i32.lt_u (local.get $index) (local.get $count))))
    (call $fromCharCodeArray (local.get $copy) (i32.const 0) (local.get $count))))
