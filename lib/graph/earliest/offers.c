/* A plain scan mispredicts twice: at each arc that raises its head, and at the end of each point's
 * arcs. So arcs are copied in whole blocks, of which only the real part is counted, and the flat
 * list that results is filtered without a branch. */
#include "graph/earliest/offers.h"

#include <string.h>

#ifdef SDTP_AVX512
#include <immintrin.h>
#endif

enum {
    BLOCK = SDTP_CSR_PADDING
};

typedef void (*offer_block_t)(sdtp_time_t *out, sdtp_time_t time, const sdtp_time_t *weight);

static inline void offer_block(sdtp_time_t *out, sdtp_time_t time, const sdtp_time_t *weight)
{
    sdtp_time_t block[BLOCK];
    for (size_t lane = 0; lane < BLOCK; lane++)
        block[lane] = time - weight[lane];
    memcpy(out, block, sizeof block);
}

SDTP_INLINE uint32_t list_all(const sdtp_csr_t *graph, const sdtp_time_t *times,
                              const sdtp_point_t *tails, uint32_t tail_count, sdtp_offers_t *offers,
                              offer_block_t offer)
{
    const uint32_t *first = graph->first;
    const sdtp_point_t *head = graph->head;
    const sdtp_time_t *weight = graph->weight;
    size_t count = 0;
    for (uint32_t k = 0; k < tail_count; k++) {
        const size_t tail = tails[k], start = first[tail], degree = first[tail + 1] - start;
        const sdtp_time_t time = times[tail];
        size_t done = 0;
        do {
            memcpy(&offers->head[count + done], &head[start + done], BLOCK * sizeof *head);
            offer(&offers->time[count + done], time, &weight[start + done]);
            done += BLOCK;
        } while (done < degree);
        count += degree;
    }
    return (uint32_t)count;
}

uint32_t sdtp_list_offers_portable(const sdtp_csr_t *graph, const sdtp_time_t *times,
                                   const sdtp_point_t *tails, uint32_t tail_count,
                                   sdtp_offers_t *offers)
{
    const uint32_t count = list_all(graph, times, tails, tail_count, offers, offer_block);
    uint32_t kept = 0;
    for (uint32_t k = 0; k < count; k++) {
        const sdtp_point_t head = offers->head[k];
        const sdtp_time_t time = offers->time[k];
        offers->head[kept] = head;
        offers->time[kept] = time;
        kept += time > times[head];
    }
    return kept;
}

#ifdef SDTP_AVX512
/* Without optimisation, GCC's own macro for this converts its mask to a signed type. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
SDTP_AVX512 static inline __m512i gather(const sdtp_time_t *times, __m256i points, __mmask8 lanes,
                                         __m512i otherwise)
{
    return _mm512_mask_i32gather_epi64(otherwise, lanes, points, times, sizeof *times);
}
#pragma GCC diagnostic pop

SDTP_AVX512 static inline void offer_block_avx512(sdtp_time_t *out, sdtp_time_t time,
                                                  const sdtp_time_t *weight)
{
    _mm512_storeu_si512(out, _mm512_sub_epi64(_mm512_set1_epi64(time), _mm512_loadu_si512(weight)));
}

/* The same with a block to an instruction: one gather, one comparison and two compressions. */
SDTP_AVX512 static uint32_t list_offers_avx512(const sdtp_csr_t *graph, const sdtp_time_t *times,
                                               const sdtp_point_t *tails, uint32_t tail_count,
                                               sdtp_offers_t *offers)
{
    const uint32_t count = list_all(graph, times, tails, tail_count, offers, offer_block_avx512);
    uint32_t kept = 0;
    for (uint32_t k = 0; k < count; k += BLOCK) {
        const __mmask8 real = (__mmask8)_bzhi_u32(0xFF, count - k < BLOCK ? count - k : BLOCK);
        const __m256i head = _mm256_loadu_si256((const void *)&offers->head[k]);
        const __m512i time = _mm512_loadu_si512(&offers->time[k]);
        const __mmask8 raises = _mm512_cmpgt_epi64_mask(time, gather(times, head, real, time));
        _mm256_storeu_si256((void *)&offers->head[kept], _mm256_maskz_compress_epi32(raises, head));
        _mm512_storeu_si512(&offers->time[kept], _mm512_maskz_compress_epi64(raises, time));
        kept += (uint32_t)_mm_popcnt_u32(raises);
    }
    return kept;
}
#endif

sdtp_list_offers_t sdtp_list_offers_fastest(void)
{
#ifdef SDTP_AVX512
    if (sdtp_has_avx512())
        return list_offers_avx512;
#endif
    return sdtp_list_offers_portable;
}
