export default {
    start() {
        // docfx appends "?q=..." to the address of a search result, even after an anchor.
        if (location.hash.includes("?")) location.replace(location.hash.split("?")[0]);
    },
};
