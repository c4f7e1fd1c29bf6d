;; The passes over memory of L-BFGS, two doubles at a time. scripts/compile-kernels.ts turns this into passes.ts.
;;
;; Each pass takes the addresses of its vectors and their length, which is a multiple of 32 bytes. A round of its loop
;; takes two pairs of doubles, with a sum for each so that the additions overlap.
(module
  (import "env" "memory" (memory 0))

  (func $total (param $sums v128) (result f64)
    (f64.add (f64x2.extract_lane 0 (local.get $sums)) (f64x2.extract_lane 1 (local.get $sums))))

  ;; u·v
  (func (export "dot") (param $u i32) (param $v i32) (param $bytes i32) (result f64)
    (local $at i32) (local $even v128) (local $odd v128)
    (loop $round
      (local.set $even (f64x2.add (local.get $even) (f64x2.mul
        (v128.load (i32.add (local.get $u) (local.get $at)))
        (v128.load (i32.add (local.get $v) (local.get $at))))))
      (local.set $odd (f64x2.add (local.get $odd) (f64x2.mul
        (v128.load offset=16 (i32.add (local.get $u) (local.get $at)))
        (v128.load offset=16 (i32.add (local.get $v) (local.get $at))))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $round (i32.lt_u (local.get $at) (local.get $bytes))))
    (call $total (f64x2.add (local.get $even) (local.get $odd))))

  ;; Σ wᵢ·uᵢ²
  (func (export "sumSquares") (param $w i32) (param $u i32) (param $bytes i32) (result f64)
    (local $at i32) (local $entry v128) (local $even v128) (local $odd v128)
    (loop $round
      (local.set $entry (v128.load (i32.add (local.get $u) (local.get $at))))
      (local.set $even (f64x2.add (local.get $even) (f64x2.mul
        (f64x2.mul (v128.load (i32.add (local.get $w) (local.get $at))) (local.get $entry))
        (local.get $entry))))
      (local.set $entry (v128.load offset=16 (i32.add (local.get $u) (local.get $at))))
      (local.set $odd (f64x2.add (local.get $odd) (f64x2.mul
        (f64x2.mul (v128.load offset=16 (i32.add (local.get $w) (local.get $at))) (local.get $entry))
        (local.get $entry))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $round (i32.lt_u (local.get $at) (local.get $bytes))))
    (call $total (f64x2.add (local.get $even) (local.get $odd))))

  ;; q += a·u, and then v·q
  (func (export "addAndDot") (param $q i32) (param $a f64) (param $u i32) (param $v i32) (param $bytes i32) (result f64)
    (local $at i32) (local $aa v128) (local $entry v128) (local $even v128) (local $odd v128)
    (local.set $aa (f64x2.splat (local.get $a)))
    (loop $round
      (local.set $entry (f64x2.add
        (v128.load (i32.add (local.get $q) (local.get $at)))
        (f64x2.mul (local.get $aa) (v128.load (i32.add (local.get $u) (local.get $at))))))
      (v128.store (i32.add (local.get $q) (local.get $at)) (local.get $entry))
      (local.set $even (f64x2.add (local.get $even) (f64x2.mul
        (v128.load (i32.add (local.get $v) (local.get $at)))
        (local.get $entry))))
      (local.set $entry (f64x2.add
        (v128.load offset=16 (i32.add (local.get $q) (local.get $at)))
        (f64x2.mul (local.get $aa) (v128.load offset=16 (i32.add (local.get $u) (local.get $at))))))
      (v128.store offset=16 (i32.add (local.get $q) (local.get $at)) (local.get $entry))
      (local.set $odd (f64x2.add (local.get $odd) (f64x2.mul
        (v128.load offset=16 (i32.add (local.get $v) (local.get $at)))
        (local.get $entry))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $round (i32.lt_u (local.get $at) (local.get $bytes))))
    (call $total (f64x2.add (local.get $even) (local.get $odd))))

  ;; qᵢ *= a·uᵢ, and then v·q
  (func (export "scaleAndDot") (param $q i32) (param $a f64) (param $u i32) (param $v i32) (param $bytes i32) (result f64)
    (local $at i32) (local $aa v128) (local $entry v128) (local $even v128) (local $odd v128)
    (local.set $aa (f64x2.splat (local.get $a)))
    (loop $round
      (local.set $entry (f64x2.mul
        (v128.load (i32.add (local.get $q) (local.get $at)))
        (f64x2.mul (local.get $aa) (v128.load (i32.add (local.get $u) (local.get $at))))))
      (v128.store (i32.add (local.get $q) (local.get $at)) (local.get $entry))
      (local.set $even (f64x2.add (local.get $even) (f64x2.mul
        (v128.load (i32.add (local.get $v) (local.get $at)))
        (local.get $entry))))
      (local.set $entry (f64x2.mul
        (v128.load offset=16 (i32.add (local.get $q) (local.get $at)))
        (f64x2.mul (local.get $aa) (v128.load offset=16 (i32.add (local.get $u) (local.get $at))))))
      (v128.store offset=16 (i32.add (local.get $q) (local.get $at)) (local.get $entry))
      (local.set $odd (f64x2.add (local.get $odd) (f64x2.mul
        (v128.load offset=16 (i32.add (local.get $v) (local.get $at)))
        (local.get $entry))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $round (i32.lt_u (local.get $at) (local.get $bytes))))
    (call $total (f64x2.add (local.get $even) (local.get $odd))))

  ;; qᵢ += a·uᵢ²
  (func (export "addSquares") (param $q i32) (param $a f64) (param $u i32) (param $bytes i32)
    (local $at i32) (local $aa v128) (local $entry v128)
    (local.set $aa (f64x2.splat (local.get $a)))
    (loop $round
      (local.set $entry (v128.load (i32.add (local.get $u) (local.get $at))))
      (local.set $entry (f64x2.add
        (v128.load (i32.add (local.get $q) (local.get $at)))
        (f64x2.mul (f64x2.mul (local.get $aa) (local.get $entry)) (local.get $entry))))
      (v128.store (i32.add (local.get $q) (local.get $at)) (local.get $entry))
      (local.set $entry (v128.load offset=16 (i32.add (local.get $u) (local.get $at))))
      (local.set $entry (f64x2.add
        (v128.load offset=16 (i32.add (local.get $q) (local.get $at)))
        (f64x2.mul (f64x2.mul (local.get $aa) (local.get $entry)) (local.get $entry))))
      (v128.store offset=16 (i32.add (local.get $q) (local.get $at)) (local.get $entry))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $round (i32.lt_u (local.get $at) (local.get $bytes))))))
