/* Writes a new long string. Bytes gather in a register and go to memory, and into the hash, a whole chunk at a time:
   reading back what was stored in pieces would stall the processor. */
#ifndef MATREL_STRING_WRITER_H
#define MATREL_STRING_WRITER_H

#include <string.h>

#include "intern.h"

typedef struct {
    mrt_long_string *string;
    char *chunk;
    uint64_t pending;
    uint64_t pending_bits;
    uint64_t chunks_hash;
} mrt_writer;

static inline uint64_t mrt_chunk_at(const char *bytes)
{
    uint64_t chunk;
    memcpy(&chunk, bytes, sizeof chunk);
    return chunk;
}

static inline uint64_t mrt_mix(uint64_t hash, uint64_t chunk)
{
    hash = (hash ^ chunk) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 32;
}

/* Exactly `length` bytes must follow. */
static inline mrt_writer mrt_begin_string(uint64_t length)
{
    if (length > INT32_MAX)
        mrt_out_of_memory();
    mrt_long_string *string = mrt_allocate(mrt_long_string_size(length));
    string->length = (uint32_t)length;
    return (mrt_writer){.string = string, .chunk = string->bytes, .chunks_hash = 1};
}

/* Carries on after a prefix whose whole chunks are already in `string`, and so hashes only what is new. */
static inline mrt_writer mrt_writer_after(const mrt_long_string *prefix, mrt_long_string *string)
{
    size_t whole = prefix->length / MRT_CHUNK * MRT_CHUNK;
    return (mrt_writer){
        .string = string,
        .chunk = string->bytes + whole,
        .pending = mrt_chunk_at(prefix->bytes + whole),
        .pending_bits = prefix->length % MRT_CHUNK * 8,
        .chunks_hash = prefix->chunks_hash,
    };
}

/* A new string whose first bytes are those of another. */
static inline mrt_writer mrt_begin_string_with(const mrt_long_string *prefix, uint64_t length)
{
    mrt_long_string *string = mrt_begin_string(length).string;
    if (prefix->length <= MRT_LEAST_ROOM)
        memcpy(string->bytes, prefix->bytes, MRT_LEAST_ROOM);
    else
        memcpy(string->bytes, prefix->bytes, prefix->length);
    return mrt_writer_after(prefix, string);
}

/* Up to a chunk of bytes, with zeros above them. It has no branch, because none here could be predicted. */
static inline void mrt_put(mrt_writer *writer, uint64_t bytes, size_t length)
{
    uint64_t chunk = writer->pending | bytes << writer->pending_bits;
    uint64_t overflow = bytes >> 1 >> (63 - writer->pending_bits);
    uint64_t bits = writer->pending_bits + 8 * length;
    uint64_t if_full = -(bits / 64);
    memcpy(writer->chunk, &chunk, MRT_CHUNK);
    writer->chunk += MRT_CHUNK & if_full;
    writer->pending = overflow | (chunk & ~if_full);
    writer->pending_bits = bits % 64;
    writer->chunks_hash ^= (writer->chunks_hash ^ mrt_mix(writer->chunks_hash, chunk)) & if_full;
}

static inline void mrt_put_short(mrt_writer *writer, mrt_short form)
{
    mrt_put(writer, mrt_short_bytes(form), mrt_short_length(form));
}

static inline void mrt_put_long(mrt_writer *writer, const mrt_long_string *string)
{
    size_t done = 0;
    for (; done + MRT_CHUNK <= string->length; done += MRT_CHUNK)
        mrt_put(writer, mrt_chunk_at(string->bytes + done), MRT_CHUNK);
    mrt_put(writer, mrt_chunk_at(string->bytes + done), string->length - done);
}

static inline void mrt_put_text(mrt_writer *writer, mrt_text text)
{
    for (size_t i = 0; i < text.length; i++)
        mrt_put(writer, (uint8_t)text.bytes[i], 1);
}

/* The string is then the caller's to intern or discard. */
static inline mrt_long_string *mrt_end_string(const mrt_writer *writer)
{
    mrt_long_string *string = writer->string;
    memcpy(writer->chunk, &writer->pending, MRT_CHUNK);
    string->chunks_hash = writer->chunks_hash;
    uint64_t hash = mrt_mix(writer->chunks_hash + string->length, writer->pending);
    string->hash = (uint32_t)(hash * UINT64_C(0xbf58476d1ce4e5b9) >> 32);
    return string;
}

#endif
