export default {
    start() {
        // docfx appends "?q=..." to the address of a search result, even after an anchor.
        if (location.hash.includes("?")) location.replace(location.hash.split("?")[0]);

        // The results replace the page, and would otherwise keep its scroll position.
        document.getElementById("search-query").addEventListener("input", () => scrollTo({ top: 0, behavior: "instant" }));
    },
};
